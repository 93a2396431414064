package org.leafbench.reports.internal.page;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Cliff;
import org.leafbench.reports.internal.rows.ColumnKind;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.saved.JsonReport;
import org.leafbench.reports.internal.text.ComparisonTable;

/**
 * The figures for the report page, as lines of JSON. The first has the columns and the rows. Each
 * further one has the leaves of one row, which the page parses only when that row is chosen.
 */
final class PageData {
  /** Histograms have fewer bars in a report of more rows than this, to keep the file small. */
  private static final int MANY_ROWS = 1000;

  /** Enough for a row to round as it does in the table. A chart's points need fewer. */
  private static final int ROW_DIGITS = 9;

  private static final int POINT_DIGITS = 5;

  /** A series: its name, and how many of the next rows are its own. */
  record Group(String name, int size) {}

  private PageData() {}

  static void write(Report report, Writer out) throws IOException {
    List<Column<?>> columns =
        report.kind().columns().stream()
            .filter(column -> column.kind() != ColumnKind.DETAIL)
            .filter(column -> report.results().stream().anyMatch(row -> row.has(column)))
            .toList();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    List<Result> ordered = new ArrayList<>();
    List<Group> series = new ArrayList<>();
    for (Map.Entry<String, List<Result>> group : groups(report)) {
      series.add(new Group(group.getKey(), group.getValue().size()));
      for (Result row : group.getValue()) {
        ordered.add(row);
        List<@Nullable Object> values = new ArrayList<>();
        columns.forEach(
            column ->
                values.add(
                    row.find(column) instanceof Double number
                        ? rounded(number, ROW_DIGITS)
                        : row.find(column)));
        rows.add(values);
      }
    }
    Map<String, Object> head = new LinkedHashMap<>();
    head.put("kind", report.kind().name().toLowerCase(Locale.ROOT));
    head.put(
        "columns", columns.stream().map(column -> List.of(column.name(), column.kind())).toList());
    head.put("rows", rows);
    head.put("series", series);
    head.put(
        "cliffs",
        IntStream.range(0, rows.size())
            .filter(i -> ordered.get(i).has(Columns.CAPACITY) && Cliff.isAt(ordered.get(i)))
            .toArray());
    line(head, out);
    for (Result row : ordered) {
      line(leaves(row, rows.size() > MANY_ROWS ? 40 : 250), out);
    }
  }

  private static List<Map.Entry<String, List<Result>>> groups(Report report) {
    IndexNames indexNames = new IndexNames(report.results());
    return switch (report.kind()) {
      case INSPECT ->
          report.results().stream()
              .map(row -> Map.entry(indexNames.of(row), List.of(row)))
              .toList();
      case COMPARE ->
          ComparisonTable.blocks(report.results()).entrySet().stream()
              .flatMap(
                  block ->
                      block.getValue().get(0).has(Columns.BATCH)
                          ? Stream.of(block)
                          : block.getValue().stream()
                              .map(row -> Map.entry(ComparisonTable.name(row), List.of(row))))
              .toList();
      case RUN, ADVISE -> {
        List<Series> all = Series.of(report.results());
        List<String> names = Series.names(all);
        yield IntStream.range(0, all.size())
            .mapToObj(i -> Map.entry(names.get(i), all.get(i).rows()))
            .toList();
      }
    };
  }

  private static Map<String, @Nullable Object> leaves(Result row, int bars) {
    Map<String, @Nullable Object> leaves = new LinkedHashMap<>();
    long full = requireNonNullElse(row.find(Columns.CAPACITY), 100L);
    int width = row.has(Columns.CAPACITY) ? (int) ((full + bars - 1) / bars) : 1;
    leaves.put("width", width);
    leaves.put(
        "found",
        binned(
            row.has(Columns.CAPACITY)
                ? row.find(Columns.HISTOGRAM)
                : row.find(IndexColumns.FILL_HISTOGRAM),
            width));
    leaves.put("expected", binned(row.find(Columns.EXPECTED_HISTOGRAM), width));
    leaves.put("strip", row.find(Columns.LEAF_STRIP));
    leaves.put("simulatedStrip", row.find(Columns.SIMULATED_LEAF_STRIP));
    leaves.put(
        "growth",
        requireNonNullElse(row.find(Columns.GROWTH), List.<Checkpoint>of()).stream()
            .map(
                at ->
                    Arrays.<@Nullable Object>asList(
                        at.keys(),
                        rounded(at.measuredFill(), POINT_DIGITS),
                        rounded(at.simulatedFill(), POINT_DIGITS),
                        rounded(at.expectedFill(), POINT_DIGITS)))
            .toList());
    leaves.values().removeIf(Objects::isNull);
    return leaves;
  }

  /** Returns the leaves in each bar, which holds {@code width} sizes, from size 1 up. */
  private static @Nullable Map<Integer, Double> binned(
      @Nullable Map<Integer, ? extends Number> histogram, int width) {
    if (histogram == null) {
      return null;
    }
    Map<Integer, Double> bars = new TreeMap<>();
    histogram.forEach(
        (size, count) ->
            bars.merge(Math.max(0, size - 1) / width, count.doubleValue(), Double::sum));
    bars.replaceAll((bar, count) -> Math.rint(100 * count) / 100);
    bars.values().removeIf(count -> count == 0);
    return bars;
  }

  private static @Nullable BigDecimal rounded(@Nullable Double number, int digits) {
    return number == null
        ? null
        : BigDecimal.valueOf(number).round(new MathContext(digits)).stripTrailingZeros();
  }

  /** Without a "<", nothing in the data can end the element that holds it. */
  private static void line(Object value, Writer out) throws IOException {
    out.write(JsonReport.MAPPER.writeValueAsString(value).replace("<", "\\u003c"));
    out.write('\n');
  }
}
