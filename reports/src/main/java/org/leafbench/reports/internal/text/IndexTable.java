package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.leafbench.reports.IndexColumns.CAVEAT;
import static org.leafbench.reports.IndexColumns.FILL_HISTOGRAM;
import static org.leafbench.reports.IndexColumns.LEAF_BYTES;
import static org.leafbench.reports.IndexColumns.RECLAIMABLE_BYTES;
import static org.leafbench.reports.IndexColumns.SHAPE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.metrics.Gauges;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.rows.Shape;

/** Inspected indexes for people, worst first, with what their shapes suggest underneath. */
public final class IndexTable {
  /** In a report's environment if the user chose how many indexes to see. */
  public static final String TOP = "top";

  private static final Column<String> NAME = Column.text("name");
  private static final String BARS = " ▁▂▃▄▅▆▇█";

  private IndexTable() {}

  public static String render(List<Result> indexes) {
    if (indexes.isEmpty()) {
      return "No B-tree index was read.\n";
    }
    IndexNames names = new IndexNames(indexes);
    List<Result> rows = indexes.stream().map(row -> row.with(NAME, names.of(row))).toList();
    // The name comes last, so that a long one, or one in wide characters, moves nothing else.
    String table =
        new TextTable(rows)
            .number("leaves", Columns.LEAVES, TextTable::whole)
            .number("fill", Columns.FILL, Ratios::percent)
            .number("0%....100%", FILL_HISTOGRAM, IndexTable::bars)
            .number("size", LEAF_BYTES, IndexTable::bytes)
            .number("to gain", RECLAIMABLE_BYTES, IndexTable::bytes)
            .text("shape", SHAPE)
            .text("index", NAME)
            .render();
    return table + "\n" + findings(indexes).stream().map(TextTable::wrap).collect(joining());
  }

  /** Says what a rebuild would give, what the shapes mean, and what to be careful of. */
  static List<String> findings(List<Result> indexes) {
    IndexNames names = new IndexNames(indexes);
    List<String> sentences = new ArrayList<>();
    long gain =
        indexes.stream()
            .mapToLong(row -> requireNonNullElse(row.find(RECLAIMABLE_BYTES), 0L))
            .sum();
    if (gain > 0) {
      Result worst = indexes.get(0);
      long size = indexes.stream().mapToLong(row -> row.get(LEAF_BYTES)).sum();
      long most = requireNonNullElse(worst.find(RECLAIMABLE_BYTES), 0L);
      sentences.add(
          "The leaves take "
              + bytes(size)
              + ". Rebuilding would give back about "
              + bytes(gain)
              + (most == gain ? ", all" : ", of which " + bytes(most))
              + " from "
              + names.of(worst)
              + ".");
    } else if (indexes.stream().anyMatch(row -> row.has(RECLAIMABLE_BYTES))) {
      sentences.add("Rebuilding would give back nothing.");
    }
    indexes.stream()
        .map(Shape::of)
        .flatMap(Optional::stream)
        .distinct()
        .forEach(shape -> sentences.add(shape.label() + ": " + shape.meaning()));
    Map<String, List<Result>> caveats =
        indexes.stream()
            .filter(row -> row.has(CAVEAT))
            .collect(
                Collectors.groupingBy(
                    row -> row.get(CAVEAT), LinkedHashMap::new, Collectors.toList()));
    caveats.forEach(
        (caveat, rows) ->
            sentences.add(
                rows.size() == indexes.size()
                    ? caveat
                    : rows.stream().limit(5).map(names::of).collect(joining(", "))
                        + (rows.size() > 5 ? " and more: " : ": ")
                        + caveat));
    return sentences;
  }

  private static String bars(SortedMap<Integer, Long> leaves) {
    double[] tenths = Gauges.tenths(leaves, 100);
    double most = Math.max(1, Arrays.stream(tenths).max().orElseThrow());
    return Arrays.stream(tenths)
        .mapToObj(
            count ->
                String.valueOf(BARS.charAt((int) Math.ceil(count / most * (BARS.length() - 1)))))
        .collect(joining());
  }

  public static String bytes(long count) {
    List<String> units = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");
    int unit = Math.max(0, 63 - Long.numberOfLeadingZeros(count)) / 10;
    double value = (double) count / (double) (1L << (10 * unit));
    return String.format(
        Locale.ROOT, unit == 0 || value >= 100 ? "%.0f %s" : "%.1f %s", value, units.get(unit));
  }
}
