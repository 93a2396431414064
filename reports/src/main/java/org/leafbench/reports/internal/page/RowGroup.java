package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.rows.ReportType;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.text.ComparisonTable;

/**
 * Rows that the page shows under one name: a series of cells, one index, or one cure.
 *
 * @param first the place of its first row in the page's table
 */
record RowGroup(String name, int first, List<Result> rows) {
  static List<RowGroup> of(Report report) {
    List<RowGroup> groups = new ArrayList<>();
    int next = 0;
    for (Map.Entry<String, List<Result>> group : named(report)) {
      groups.add(new RowGroup(group.getKey(), next, group.getValue()));
      next += group.getValue().size();
    }
    return groups;
  }

  static List<Result> rowsOf(List<RowGroup> groups) {
    return groups.stream().flatMap(group -> group.rows().stream()).toList();
  }

  private static List<Map.Entry<String, List<Result>>> named(Report report) {
    IndexNames indexNames = new IndexNames(report.results());
    return switch (ReportType.of(report)) {
      case EXPLAIN ->
          CureRows.of(report.results()).stream()
              .map(cure -> Map.entry(cure.name(), cure.rows()))
              .toList();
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
}
