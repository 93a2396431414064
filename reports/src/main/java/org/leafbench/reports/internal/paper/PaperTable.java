package org.leafbench.reports.internal.paper;

import java.io.IOException;
import java.io.Writer;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.PaperFigures.Bound;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Svg;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.saved.CsvReport;
import org.leafbench.reports.internal.text.TextTable;

/** The paper's table at one capacity, with the range of the exact limits beside each bound's. */
public final class PaperTable {
  private static final Column<Long> ROW = Column.count("row");
  private static final Column<String> RANGE = Column.text("r_over_b");
  private static final Column<String> FORMULA = Column.text("formula");
  private static final Column<String> BATCHES = Column.text("batches");
  private static final Column<Double> BOUND_MIN = Column.ratio("bound_fill_min");
  private static final Column<Double> BOUND_MAX = Column.ratio("bound_fill_max");
  private static final Column<Double> LIMIT_MIN = Column.ratio("limit_fill_min");
  private static final Column<Double> LIMIT_MAX = Column.ratio("limit_fill_max");

  static final List<Column<?>> COLUMNS =
      List.of(
          ROW,
          RANGE,
          FORMULA,
          Columns.POLICY,
          Columns.CAPACITY,
          BATCHES,
          BOUND_MIN,
          BOUND_MAX,
          LIMIT_MIN,
          LIMIT_MAX);

  private final List<Bound> bounds;
  private final long capacity;
  private final List<Result> rows;

  public PaperTable(List<Bound> bounds, long capacity) {
    this.bounds = bounds;
    this.capacity = capacity;
    this.rows =
        bounds.stream()
            .collect(Collectors.groupingBy(Bound::row, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(this::summary)
            .toList();
  }

  public void writeRows(Writer out) throws IOException {
    CsvReport.write(COLUMNS, rows, out);
  }

  List<Result> rows() {
    return rows;
  }

  public void writeEveryBatch(Writer out) throws IOException {
    CsvReport.write(
        List.of(
            ROW,
            Columns.POLICY,
            Columns.CAPACITY,
            Columns.BATCH,
            Columns.BOUND_FILL,
            Columns.LIMIT_FILL),
        bounds.stream().map(this::result).toList(),
        out);
  }

  public String text() {
    return title()
        + "\n\n"
        + new TextTable(rows)
            .text("r/B", RANGE)
            .text("rule", Columns.POLICY)
            .text("batches", BATCHES)
            .number("bound from", BOUND_MIN, Ratios::percent)
            .number("to", BOUND_MAX, Ratios::percent)
            .number("exact from", LIMIT_MIN, Ratios::percent)
            .number("to", LIMIT_MAX, Ratios::percent)
            .render();
  }

  public String svg() {
    Svg svg = new Svg(900, 84 + 26 * rows.size(), title());
    svg.element("text", title(), "x", 20, "y", 26, "font-size", 16, "font-weight", "bold");
    line(
        svg, 58, "bold", "r/B", "bound", "rule", "batches", "bound's range", "exact limit's range");
    for (int i = 0; i < rows.size(); i++) {
      Result row = rows.get(i);
      line(
          svg,
          84 + 26 * i,
          "normal",
          row.get(RANGE),
          row.get(FORMULA),
          row.get(Columns.POLICY),
          row.get(BATCHES),
          Ratios.points(row.get(BOUND_MIN)) + " to " + Ratios.percent(row.get(BOUND_MAX)),
          Ratios.points(row.get(LIMIT_MIN)) + " to " + Ratios.percent(row.get(LIMIT_MAX)));
    }
    return svg.finish();
  }

  private static void line(Svg svg, int y, String weight, String... cells) {
    int[] lefts = {20, 140, 440, 530, 620, 755};
    for (int i = 0; i < cells.length; i++) {
      svg.element("text", cells[i], "x", lefts[i], "y", y, "font-weight", weight);
    }
    svg.element("path", "", "d", "M20 " + (y + 8) + "H880", "stroke", "#ddd");
  }

  private String title() {
    return "The paper's bounds and the exact limits, at capacity " + capacity;
  }

  private Result summary(List<Bound> row) {
    DoubleSummaryStatistics proved = row.stream().mapToDouble(Bound::bound).summaryStatistics();
    DoubleSummaryStatistics exact = row.stream().mapToDouble(Bound::limit).summaryStatistics();
    int first = row.get(0).batch();
    int last = row.get(row.size() - 1).batch();
    return result(row.get(0))
        .with(Columns.BATCH, null)
        .with(BATCHES, last - first + 1 == row.size() ? first + ".." + last : "some")
        .with(BOUND_MIN, proved.getMin())
        .with(BOUND_MAX, proved.getMax())
        .with(LIMIT_MIN, exact.getMin())
        .with(LIMIT_MAX, exact.getMax());
  }

  private Result result(Bound bound) {
    return Result.EMPTY
        .with(ROW, (long) bound.row())
        .with(RANGE, bound.range())
        .with(FORMULA, bound.formula())
        .with(Columns.POLICY, bound.policy())
        .with(Columns.CAPACITY, capacity)
        .with(Columns.BATCH, Integer.toString(bound.batch()))
        .with(Columns.BOUND_FILL, bound.bound())
        .with(Columns.LIMIT_FILL, bound.limit());
  }
}
