package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static org.leafbench.reports.internal.rows.ExplainColumns.ADVICE;
import static org.leafbench.reports.internal.rows.ExplainColumns.CAUSE;
import static org.leafbench.reports.internal.rows.ExplainColumns.CURE;
import static org.leafbench.reports.internal.rows.ExplainColumns.EVIDENCE;
import static org.leafbench.reports.internal.rows.ExplainColumns.FINDING;
import static org.leafbench.reports.internal.rows.ExplainColumns.GAIN_GONE_AT;
import static org.leafbench.reports.internal.rows.ExplainColumns.GROWTH;
import static org.leafbench.reports.internal.rows.ExplainColumns.KEY_COLUMNS;
import static org.leafbench.reports.internal.rows.ExplainColumns.RECOMMENDED;
import static org.leafbench.reports.internal.rows.ExplainColumns.ROWS;
import static org.leafbench.reports.internal.rows.ExplainColumns.SIDE_EFFECT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;

/** An explained index for people: what is wrong, the evidence, what to do, and the SQL. */
public final class ExplainTable {
  private static final Column<String> MARK = Column.text("mark");
  private static final Column<String> NOTE = Column.text("note");

  private ExplainTable() {}

  public static String render(List<Result> rows) {
    Result today = rows.get(0);
    String sql =
        rows.stream()
            .filter(row -> row.get(RECOMMENDED) == 1 && row.has(IndexColumns.SQL))
            .findFirst()
            .map(
                row ->
                    row.get(IndexColumns.SQL)
                        .lines()
                        .map(line -> "  " + TextTable.printable(line) + "\n")
                        .collect(joining("", "\n", "")))
            .orElse("");
    return TextTable.wrap(title(today))
        + "\n"
        + TextTable.wrap("What is wrong (" + today.get(CAUSE) + "): " + today.get(FINDING))
        + "\n"
        + TextTable.wrap("Evidence: " + today.get(EVIDENCE))
        + "\n"
        + forecasts(rows)
        + "\n"
        + TextTable.wrap("What to do: " + today.get(ADVICE))
        + sql;
  }

  public static String title(Result today) {
    return "%s on %s (%s): %s rows, %s%s"
        .formatted(
            today.get(IndexColumns.INDEX),
            today.get(IndexColumns.TABLE),
            today.get(KEY_COLUMNS),
            TextTable.whole(today.get(ROWS)),
            IndexTable.bytes(today.get(IndexColumns.INDEX_BYTES)),
            today.get(Columns.SOURCE).equals(Columns.MEASURED) ? "" : " (estimated)");
  }

  private static String forecasts(List<Result> rows) {
    Map<String, List<Result>> cures =
        rows.stream().collect(groupingBy(row -> row.get(CURE), LinkedHashMap::new, toList()));
    List<Result> none = cures.values().iterator().next();
    List<Column<String>> sizes =
        none.stream().map(row -> Column.text(heading(row.get(GROWTH)))).toList();
    List<Result> lines = new ArrayList<>();
    for (List<Result> cure : shown(cures.values())) {
      Result first = cure.get(0);
      Result line =
          first
              .with(MARK, (first.get(RECOMMENDED) == 1 ? "* " : "  ") + first.get(CURE))
              .with(NOTE, note(first));
      for (int at = 0; at < cure.size(); at++) {
        long bytes = cure.get(at).get(IndexColumns.INDEX_BYTES);
        double change = (double) bytes / (double) none.get(at).get(IndexColumns.INDEX_BYTES) - 1;
        line =
            line.with(
                sizes.get(at),
                cure.equals(none)
                    ? IndexTable.bytes(bytes)
                    : String.format(Locale.ROOT, "%+d%%", Math.round(100 * change))
                        .replace("+0%", "0%"));
      }
      lines.add(line);
    }
    TextTable table = new TextTable(lines).text("Simulated size", MARK);
    sizes.forEach(size -> table.number(size.name(), size, text -> text));
    return table.text("", NOTE).render();
  }

  /** Keeps one cure of each kind: the recommended one, or else the one that ends smallest. */
  private static List<List<Result>> shown(Collection<List<Result>> cures) {
    Comparator<List<Result>> better =
        Comparator.<List<Result>>comparingLong(cure -> -cure.get(0).get(RECOMMENDED))
            .thenComparingLong(
                cure -> cure.stream().mapToLong(row -> row.get(IndexColumns.INDEX_BYTES)).sum());
    return List.copyOf(
        cures.stream()
            .collect(
                toMap(
                    cure -> cure.get(0).get(CURE).replaceFirst(":.*", ""),
                    cure -> cure,
                    BinaryOperator.minBy(better),
                    LinkedHashMap::new))
            .values());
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
      return cure.has(IndexColumns.SQL) ? "serves other queries" : "changes the application";
    }
    return cure.has(GAIN_GONE_AT)
        ? "gain gone at +" + Math.round(100 * cure.get(GAIN_GONE_AT)) + "%"
        : "";
  }
}
