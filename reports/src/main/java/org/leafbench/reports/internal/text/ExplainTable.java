package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.joining;
import static org.leafbench.reports.internal.rows.ExplainColumns.ACTION;
import static org.leafbench.reports.internal.rows.ExplainColumns.ADVICE;
import static org.leafbench.reports.internal.rows.ExplainColumns.CAUSE;
import static org.leafbench.reports.internal.rows.ExplainColumns.EVIDENCE;
import static org.leafbench.reports.internal.rows.ExplainColumns.FINDING;
import static org.leafbench.reports.internal.rows.ExplainColumns.GAIN_GONE_AT;
import static org.leafbench.reports.internal.rows.ExplainColumns.GROWTH;
import static org.leafbench.reports.internal.rows.ExplainColumns.KEY_COLUMNS;
import static org.leafbench.reports.internal.rows.ExplainColumns.ROWS;
import static org.leafbench.reports.internal.rows.ExplainColumns.SIDE_EFFECT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.internal.Words;

/** An explained index for people: what is wrong, the evidence, what to do, and the SQL. */
public final class ExplainTable {
  private static final Column<String> MARK = Column.text("mark");
  private static final Column<String> NOTE = Column.text("note");

  private ExplainTable() {}

  public static String render(List<Result> rows) {
    return TextTable.wrap(title(rows.get(0)))
        + diagnosis(rows).stream().map(ExplainTable::text).collect(joining())
        + text(advice(rows));
  }

  /** Returns what is wrong and the evidence, which the terminal and the page both show. */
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
    return all;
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
    List<Result> none = cures.get(0).rows();
    List<Column<String>> sizes =
        none.stream().map(row -> Column.text(heading(row.get(GROWTH)))).toList();
    List<Result> lines = new ArrayList<>();
    List<CureRows> worthwhile = CureRows.bestOfEachKind(CureRows.worthShowing(cures));
    for (CureRows shown : worthwhile) {
      List<Result> cure = shown.rows();
      Result first = shown.first();
      Result line =
          first
              .with(MARK, (shown.isRecommended() ? "* " : "  ") + shown.name())
              .with(NOTE, cure.equals(none) ? "(the baseline)" : note(first));
      for (int at = 0; at < cure.size(); at++) {
        long bytes = cure.get(at).get(IndexColumns.INDEX_BYTES);
        double change = (double) bytes / (double) none.get(at).get(IndexColumns.INDEX_BYTES) - 1;
        line =
            line.with(
                sizes.get(at),
                cure.equals(none)
                    ? Words.bytes(bytes)
                    : String.format(Locale.ROOT, "%+d%%", Math.round(100 * change))
                        .replace("+0%", "0%"));
      }
      lines.add(line);
    }
    TextTable table = new TextTable(lines).text("Simulated size", MARK);
    sizes.forEach(size -> table.number(size.name(), size, text -> text));
    return table.text("", NOTE).render() + TextTable.wrap(legend(cures, worthwhile));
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

  private static String heading(double growth) {
    return growth == 0
        ? "now"
        : "+"
            + BigDecimal.valueOf(growth).movePointRight(2).stripTrailingZeros().toPlainString()
            + "% rows";
  }

  private static String note(Result cure) {
    if (cure.has(SIDE_EFFECT)) {
      return changesQueries(cure) ? "changes what it serves" : "changes the application";
    }
    return cure.has(GAIN_GONE_AT)
        ? "gain gone at +" + Math.round(100 * cure.get(GAIN_GONE_AT)) + "%"
        : "";
  }
}
