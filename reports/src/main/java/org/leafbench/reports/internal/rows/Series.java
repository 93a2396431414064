package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.leafbench.reports.Columns.CAPACITY;
import static org.leafbench.reports.Columns.ENGINE;
import static org.leafbench.reports.Columns.POLICY;
import static org.leafbench.reports.Columns.WORKLOAD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * Results that differ only in their batch: one line of a chart. In a block of a table they may also
 * differ in their churn, and in what a delete does.
 */
public record Series(List<Result> rows) {
  /** How much a name says. Each step is taken only if the one before leaves two names alike. */
  private enum Detail {
    BRIEF,
    CAPACITY,
    PAYLOAD
  }

  public static List<Series> of(List<Result> results) {
    return of(results, row -> CellVariant.describe(row, CellVariant.COLUMNS));
  }

  /** Returns the blocks of a table. */
  public static List<Series> blocks(List<Result> results) {
    return of(
        results,
        row ->
            row.has(Columns.CHURN)
                + CellVariant.describe(
                    row.with(Columns.CHURN, null).with(Columns.ON_DELETE, null),
                    CellVariant.COLUMNS));
  }

  private static List<Series> of(List<Result> results, Function<Result, String> variant) {
    Map<List<?>, List<Result>> groups = new LinkedHashMap<>();
    for (Result result : results) {
      List<?> key =
          Arrays.asList(
              result.find(ENGINE),
              result.find(POLICY),
              result.find(WORKLOAD),
              result.find(CAPACITY),
              Design.of(result),
              variant.apply(result));
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(result);
    }
    return groups.values().stream().map(Series::new).toList();
  }

  public Result first() {
    return rows.get(0);
  }

  public boolean differIn(Column<?> column) {
    return rows.stream().anyMatch(row -> !Objects.equals(row.find(column), first().find(column)));
  }

  /** Returns the first row, less those of the variant's columns that the others do not share. */
  private Result shared() {
    Result shared = first();
    for (Column<?> column : CellVariant.columnsOf(shared)) {
      shared = differIn(column) ? shared.with(column, null) : shared;
    }
    return shared;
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
    Set<Column<?>> varying =
        Stream.of(
                List.<Column<?>>of(ENGINE, POLICY, WORKLOAD, CAPACITY),
                Design.COLUMNS,
                CellVariant.COLUMNS)
            .flatMap(List::stream)
            .filter(column -> varies(concerned(all, column), column))
            .collect(Collectors.toSet());
    List<String> names = List.of();
    for (Detail detail : Detail.values()) {
      names =
          all.stream()
              .map(series -> series.name(varying, detail, series.hasOtherRuleIn(all)))
              .toList();
      if (Set.copyOf(names).size() == all.size()) {
        break;
      }
    }
    return names;
  }

  /** A series lacks these columns for its churn or its engine, which its name gives anyway. */
  private static List<Series> concerned(List<Series> all, Column<?> column) {
    return List.of(Columns.PRELOAD, Columns.VACUUM_EVERY, Columns.ON_DELETE).contains(column)
        ? all.stream().filter(series -> series.first().has(column)).toList()
        : all;
  }

  /** Tells whether the same engine also comes under another rule. */
  private boolean hasOtherRuleIn(List<Series> all) {
    return varies(
        all.stream()
            .filter(other -> Objects.equals(other.first().find(ENGINE), first().find(ENGINE)))
            .toList(),
        POLICY);
  }

  /**
   * A real engine's rule mostly goes with the engine, and its capacity or a twin's with the key, so
   * they are named only if they must be.
   */
  private String name(Set<Column<?>> varying, Detail detail, boolean severalRules) {
    boolean measured = Fills.isMeasured(first());
    boolean derived = measured || first().has(Columns.INDEX_KIND);
    Function<Column<?>, String> part =
        column -> varying.contains(column) && first().has(column) ? describe(column) : "";
    Design design = Design.of(first());
    boolean keyed = varying.contains(Columns.KEY) || varying.contains(Columns.INDEX_KIND);
    String differences =
        join(
            ", ",
            part.apply(ENGINE),
            measured && !severalRules ? "" : part.apply(POLICY),
            join(" as ", part.apply(WORKLOAD), keyed ? design.name() : ""),
            varying.contains(Columns.CHURN) ? unnamedChurn() : "",
            CellVariant.describe(shared(), varying),
            derived && detail == Detail.BRIEF ? "" : part.apply(CAPACITY),
            detail == Detail.PAYLOAD && varying.contains(Columns.ROW_BYTES)
                ? design.payload()
                : "");
    return differences.isEmpty() ? subject() : differences;
  }

  private String unnamedChurn() {
    if (!first().has(Columns.CHURN)) {
      return "no deletes";
    }
    return differIn(Columns.CHURN) ? "with deletes" : "";
  }

  /** Says what all the series share. */
  public static String common(List<Series> all) {
    String shared =
        Stream.of(ENGINE, POLICY, CAPACITY, WORKLOAD)
            .filter(
                column -> !all.isEmpty() && all.get(0).first().has(column) && !varies(all, column))
            .map(column -> all.get(0).describe(column) + (column == WORKLOAD ? " workload" : ""))
            .distinct()
            .collect(joining(", "));
    boolean oneDesign =
        all.stream().map(series -> Design.of(series.first())).distinct().count() == 1;
    List<Column<?>> alike =
        CellVariant.COLUMNS.stream().filter(column -> !varies(all, column)).toList();
    return join(
        ", ",
        shared,
        oneDesign ? all.get(0).typedDesign() : "",
        all.isEmpty() ? "" : CellVariant.describe(all.get(0).shared(), alike));
  }

  private static boolean varies(List<Series> all, Column<?> column) {
    return all.stream()
            .map(series -> String.valueOf(Design.spelledOut(series.first()).find(column)))
            .distinct()
            .count()
        > 1;
  }

  private String describe(Column<?> column) {
    return (column == CAPACITY ? "capacity " : "") + first().get(column);
  }

  /** Ranks go without saying. */
  private String typedDesign() {
    return Design.isTyped(first()) ? Design.of(first()).toString() : "";
  }

  private static String join(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(separator));
  }

  public String title() {
    Result first = first();
    boolean ownRule = first.has(POLICY) && !first.get(POLICY).equals(first.find(ENGINE));
    return requireNonNullElse(first.find(ENGINE), "theory")
        + ": "
        + join(
            ", ",
            ownRule ? first.get(POLICY) + " splits" : "",
            first.has(CAPACITY) ? describe(CAPACITY) : "",
            first.get(WORKLOAD) + " workload",
            typedDesign(),
            CellVariant.describe(shared(), CellVariant.COLUMNS));
  }
}
