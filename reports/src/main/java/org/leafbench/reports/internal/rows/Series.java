package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.leafbench.reports.Columns.CAPACITY;
import static org.leafbench.reports.Columns.ENGINE;
import static org.leafbench.reports.Columns.POLICY;
import static org.leafbench.reports.Columns.WORKLOAD;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/** Results that differ only in their batch: one block of a table, or one line of a chart. */
public record Series(List<Result> rows) {

  public static List<Series> of(List<Result> results) {
    Map<List<?>, List<Result>> groups = new LinkedHashMap<>();
    for (Result result : results) {
      List<?> key =
          Stream.of(ENGINE, POLICY, WORKLOAD, CAPACITY)
              .map(column -> String.valueOf(result.find(column)))
              .toList();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(result);
    }
    return groups.values().stream().map(Series::new).toList();
  }

  public Result first() {
    return rows.get(0);
  }

  public long writers() {
    return requireNonNullElse(first().find(Columns.WRITERS), 1L);
  }

  /** Returns what a sentence calls the series. */
  public String subject() {
    return Fills.isMeasured(first()) ? first().get(ENGINE) : first().get(POLICY);
  }

  /** Names each series by what tells it from the others. */
  public static List<String> names(List<Series> all) {
    List<Column<?>> varying =
        Stream.<Column<?>>of(ENGINE, POLICY, WORKLOAD, CAPACITY)
            .filter(column -> varies(all, column))
            .toList();
    List<String> brief = all.stream().map(series -> series.name(varying, false)).toList();
    return Set.copyOf(brief).size() == all.size()
        ? brief
        : all.stream().map(series -> series.name(varying, true)).toList();
  }

  /**
   * A real engine's rule and capacity go with the engine, so they are named only if they must be.
   */
  private String name(List<Column<?>> varying, boolean inFull) {
    String differences =
        varying.stream()
            .filter(first()::has)
            .filter(
                column ->
                    !Fills.isMeasured(first())
                        || column == ENGINE
                        || column == WORKLOAD
                        || (column == CAPACITY && inFull))
            .map(this::describe)
            .collect(joining(", "));
    return differences.isEmpty() ? subject() : differences;
  }

  /** Says what all the series share. */
  public static String common(List<Series> all) {
    return Stream.of(ENGINE, POLICY, CAPACITY, WORKLOAD)
        .filter(column -> !all.isEmpty() && all.get(0).first().has(column) && !varies(all, column))
        .map(column -> all.get(0).describe(column) + (column == WORKLOAD ? " workload" : ""))
        .distinct()
        .collect(joining(", "));
  }

  private static boolean varies(List<Series> all, Column<?> column) {
    return all.stream()
            .map(series -> String.valueOf(series.first().find(column)))
            .distinct()
            .count()
        > 1;
  }

  private String describe(Column<?> column) {
    return (column == CAPACITY ? "capacity " : "") + first().get(column);
  }

  public String title() {
    Result first = first();
    StringJoiner title =
        new StringJoiner(", ", Objects.requireNonNullElse(first.find(ENGINE), "theory") + ": ", "");
    if (first.has(POLICY) && !first.get(POLICY).equals(first.find(ENGINE))) {
      title.add(first.get(POLICY) + " splits");
    }
    return title
        .add("capacity " + first.get(CAPACITY))
        .add(first.get(WORKLOAD) + " workload")
        .toString();
  }
}
