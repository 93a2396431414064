package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.joining;
import static org.leafbench.reports.internal.rows.ExplainColumns.ACTION;
import static org.leafbench.reports.internal.rows.ExplainColumns.ADVICE;
import static org.leafbench.reports.internal.rows.ExplainColumns.CAUSE;
import static org.leafbench.reports.internal.rows.ExplainColumns.EVIDENCE;
import static org.leafbench.reports.internal.rows.ExplainColumns.FINDING;
import static org.leafbench.reports.internal.rows.ExplainColumns.GAIN_GONE_AT;
import static org.leafbench.reports.internal.rows.ExplainColumns.KEY_COLUMNS;
import static org.leafbench.reports.internal.rows.ExplainColumns.ROWS;
import static org.leafbench.reports.internal.rows.ExplainColumns.SIDE_EFFECT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.internal.Words;

/** An explained index for people: what is wrong, the evidence, what to do, and the SQL. */
public final class ExplainTable {
  private static final int SCREEN = 80;
  private static final Column<String> MARK = Column.text("mark");
  private static final Column<String> NOTE = Column.text("note");

  private ExplainTable() {}

  public static String render(List<Result> rows) {
    return TextTable.wrap(title(rows.get(0)))
        + diagnosis(rows).stream().map(ExplainTable::text).collect(joining())
        + text(advice(rows));
  }

  /**
   * Returns what is wrong, the evidence and the price, which the terminal and the page both show.
   */
  static List<Summary.Detail> diagnosis(List<Result> rows) {
    Result today = rows.get(0);
    List<Summary.Detail> all =
        new ArrayList<>(
            List.of(
                new Summary.Detail("What is wrong (" + today.get(CAUSE) + ")", today.get(FINDING)),
                new Summary.Detail("Evidence", today.get(EVIDENCE), forecasts(CureRows.of(rows)))));
    if (today.has(ExplainColumns.TRAFFIC_EVIDENCE)) {
      all.add(
          1,
          new Summary.Detail(
              "Traffic (" + today.get(ExplainColumns.TRAFFIC) + ")",
              today.get(ExplainColumns.TRAFFIC_EVIDENCE)));
    }
    if (today.has(ExplainColumns.PRICE)) {
      all.add(
          new Summary.Detail(
              "Price",
              today.get(ExplainColumns.PRICE),
              today.get(ROWS) == 0 ? "" : PriceTable.render(shown(CureRows.of(rows)))));
    }
    return all;
  }

  private static List<CureRows> shown(List<CureRows> cures) {
    return CureRows.bestOfEachKind(CureRows.worthShowing(cures));
  }

  private static Summary.Detail advice(List<Result> rows) {
    String sql =
        CureRows.of(rows).stream()
            .filter(CureRows::isRecommended)
            .findFirst()
            .map(cure -> cure.first().find(IndexColumns.SQL))
            .orElse("");
    return new Summary.Detail("What to do", rows.get(0).get(ADVICE), SqlBlock.render(sql));
  }

  private static String text(Summary.Detail paragraph) {
    return "\n"
        + TextTable.wrap(paragraph.subject() + ": " + paragraph.text())
        + (paragraph.verbatim().isEmpty() ? "" : "\n" + paragraph.verbatim());
  }

  public static String title(Result today) {
    return "%s on %s (%s): %s rows, %s%s"
        .formatted(
            today.get(IndexColumns.INDEX),
            today.get(IndexColumns.TABLE),
            today.get(KEY_COLUMNS),
            Words.whole(today.get(ROWS)),
            Words.bytes(today.get(IndexColumns.INDEX_BYTES)),
            today.get(Columns.SOURCE).equals(Columns.MEASURED) ? "" : " (estimated)");
  }

  private static String forecasts(List<CureRows> cures) {
    CureRows none = cures.get(0);
    List<CureRows> shown = shown(cures);
    Map<String, Column<String>> columns = new LinkedHashMap<>();
    List<Result> lines = new ArrayList<>();
    for (CureRows cure : shown) {
      Result line =
          Result.EMPTY
              .with(MARK, (cure.isRecommended() ? "* " : "  ") + cure.name())
              .with(NOTE, cure.equals(none) ? "(the baseline)" : note(cure.first()));
      for (Map.Entry<String, String> size : sizes(cure, none).entrySet()) {
        line = line.with(columns.computeIfAbsent(size.getKey(), Column::text), size.getValue());
      }
      lines.add(line);
    }
    TextTable table = new TextTable(lines).text("Simulated size", MARK);
    columns.forEach((name, column) -> table.number(name, column, text -> text));
    String bare = table.render();
    String noted = table.text("", NOTE).render();
    if (!none.first().has(ExplainColumns.TRAFFIC)
        || noted.lines().allMatch(line -> line.length() <= SCREEN)) {
      return noted + TextTable.wrap(legend(cures, shown));
    }
    return bare + TextTable.wrap(legend(cures, shown) + notes(shown));
  }

  /** Returns the notes as sentences, for a table that has no room for them. */
  private static String notes(List<CureRows> shown) {
    return shown.stream()
        .skip(1)
        .filter(cure -> !changesQueries(cure.first()) && !note(cure.first()).isEmpty())
        .map(cure -> " " + cure.name() + ": " + note(cure.first()) + ".")
        .collect(joining());
  }

  /** Returns a cure's cells by their headings. */
  private static Map<String, String> sizes(CureRows cure, CureRows none) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (int at = 0; at < (none.isUnder("static") ? 1 : none.rows().size()); at++) {
      long bytes = cure.rows().get(at).get(IndexColumns.INDEX_BYTES);
      cells.put(
          heading(none.growths().get(at), none.growthUnit()),
          cure.equals(none)
              ? Words.bytes(bytes)
              : change(bytes, none.rows().get(at).get(IndexColumns.INDEX_BYTES)));
    }
    if (none.isUnder("steady") || none.isUnder("unknown")) {
      cells.put(none.isUnder("steady") ? "settled" : "if steady", settled(cure, none));
    }
    return cells;
  }

  private static String settled(CureRows cure, CureRows none) {
    Long bytes = cure.first().find(ExplainColumns.SETTLED_BYTES);
    Long baseline = none.first().find(ExplainColumns.SETTLED_BYTES);
    if (bytes == null) {
      return none.isUnder("steady") ? "never" : "grows on";
    }
    return baseline == null || cure.equals(none) ? Words.bytes(bytes) : change(bytes, baseline);
  }

  private static String change(long bytes, long baseline) {
    return String.format(
            Locale.ROOT, "%+d%%", Math.round(100 * ((double) bytes / (double) baseline - 1)))
        .replace("+0%", "0%");
  }

  /** Names what was left out, and what a cure would do to queries, unless the advice says so. */
  private static String legend(List<CureRows> all, List<CureRows> shown) {
    List<String> kinds = shown.stream().map(CureRows::kind).toList();
    String others =
        all.stream()
            .map(CureRows::kind)
            .distinct()
            .filter(kind -> !kinds.contains(kind))
            .collect(joining(", "));
    String advice = all.get(0).first().get(ADVICE);
    return "* is advised."
        + (others.isEmpty() ? "" : " No better than a rebuild: " + others + ".")
        + shown.stream()
            .filter(
                cure ->
                    changesQueries(cure.first()) && !advice.contains(cure.first().get(SIDE_EFFECT)))
            .map(
                cure ->
                    " %s is to %s. %s"
                        .formatted(
                            cure.name(), cure.first().get(ACTION), cure.first().get(SIDE_EFFECT)))
            .collect(joining());
  }

  /** A cure with a side effect and no SQL is one that the application must make. */
  private static boolean changesQueries(Result cure) {
    return cure.has(SIDE_EFFECT) && cure.has(IndexColumns.SQL);
  }

  private static String heading(double growth, String unit) {
    return growth == 0
        ? "now"
        : "+"
            + BigDecimal.valueOf(growth).movePointRight(2).stripTrailingZeros().toPlainString()
            + "% "
            + unit;
  }

  private static String note(Result cure) {
    if (cure.has(SIDE_EFFECT)) {
      return changesQueries(cure) ? "changes what it serves" : "changes the application";
    }
    if (cure.has(ExplainColumns.GAIN_GONE_AFTER_SECONDS)) {
      return "gain gone in " + Words.time(cure.get(ExplainColumns.GAIN_GONE_AFTER_SECONDS));
    }
    return cure.has(GAIN_GONE_AT)
        ? "gain gone at +" + Math.round(100 * cure.get(GAIN_GONE_AT)) + "%"
        : "";
  }
}
