package org.leafbench.reports.internal.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * The designs that one engine or twin was given, to be held against each other.
 *
 * @param series one for each workload and design, at least two
 */
public record ComparedDesigns(List<Series> series) {
  /** Returns those of each engine or twin that got several designs, and not all of them ranks. */
  public static List<ComparedDesigns> among(List<Series> all) {
    Map<List<String>, List<Series>> groups = new LinkedHashMap<>();
    for (Series each : all) {
      // A rule by count has no kind of index, and no size to compare.
      if (each.first().has(Columns.INDEX_KIND) && each.first().has(Columns.LEAVES)) {
        groups
            .computeIfAbsent(
                List.of(
                    Fills.source(each.first()), each.subject(), CellVariant.suffix(each.first())),
                unused -> new ArrayList<>())
            .add(each);
      }
    }
    return groups.values().stream()
        .filter(
            group ->
                group.size() > 1 && group.stream().map(Series::first).anyMatch(Design::isTyped))
        .map(ComparedDesigns::new)
        .toList();
  }

  public Series first() {
    return series.get(0);
  }

  /** Returns the rows of each batch together, as only those can be compared. */
  public List<List<Result>> byBatch() {
    return List.copyOf(
        series.stream()
            .flatMap(each -> each.rows().stream())
            .collect(
                Collectors.groupingBy(
                    row -> row.get(Columns.BATCH), LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  public List<Result> rows() {
    return byBatch().stream().flatMap(List::stream).toList();
  }

  /** Tells whether the designs differ in a column. */
  public boolean differIn(Column<?> column) {
    return series.stream().map(each -> each.first().find(column)).distinct().count() > 1;
  }

  /** Returns what a sentence calls the design of a row, such as "uuid7" or "uuid7 as text". */
  public String name(Result row) {
    String design = differIn(Columns.INDEX_KIND) ? Design.of(row).name() : Design.of(row).key();
    if (!differIn(Columns.WORKLOAD)) {
      return design;
    }
    String workload = row.get(Columns.WORKLOAD);
    boolean enough =
        series.stream().filter(each -> each.first().get(Columns.WORKLOAD).equals(workload)).count()
            == 1;
    return enough ? workload : workload + " as " + design;
  }

  /** Returns the rows of the series that are compared with no other. */
  public static List<Result> others(List<Series> all, List<ComparedDesigns> compared) {
    return all.stream()
        .filter(each -> compared.stream().noneMatch(designs -> designs.series().contains(each)))
        .flatMap(each -> each.rows().stream())
        .toList();
  }

  /** Returns what a sentence calls the engine or twin. */
  public String subject() {
    return (Fills.isMeasured(first().first()) ? "" : "the simulator's ")
        + first().subject()
        + CellDeletes.under(first().first());
  }
}
