package org.leafbench.reports;

import static org.leafbench.reports.Columns.BATCH;
import static org.leafbench.reports.Columns.CAPACITY;
import static org.leafbench.reports.Columns.ENGINE;
import static org.leafbench.reports.Columns.FILL_STDERR;
import static org.leafbench.reports.Columns.POLICY;
import static org.leafbench.reports.Columns.WORKLOAD;
import static org.leafbench.reports.internal.rows.ComparisonColumns.AFTER;
import static org.leafbench.reports.internal.rows.ComparisonColumns.BEFORE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CellVariant;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.view.ReportView;

/** Sets two runs side by side, cell by cell or index by index. */
public final class Comparison {
  /**
   * What makes two cells a pair, strictest first. An upgrade can change the capacity, and the point
   * of the second run can be another engine or rule.
   */
  private static final List<List<Column<?>>> CELL_MATCHES =
      List.of(
          Columns.IDENTITY,
          List.of(ENGINE, POLICY, WORKLOAD, BATCH),
          List.of(POLICY, WORKLOAD, CAPACITY, BATCH),
          List.of(ENGINE, WORKLOAD, BATCH),
          List.of(WORKLOAD, CAPACITY, BATCH),
          List.of(WORKLOAD, BATCH));

  /** A cell pairs with its own design if it can, and then with another, which may be the point. */
  private static final List<List<Column<?>>> DESIGN_MATCHES =
      Stream.of(
              Stream.of(with(Columns.IDENTITY, Design.COLUMNS)),
              // Results of format 1 do not say their payload.
              CELL_MATCHES.stream()
                  .map(match -> with(match, List.of(Columns.KEY, Columns.INDEX_KIND))),
              CELL_MATCHES.stream())
          .flatMap(matches -> matches)
          // An engine has no --on-delete, but still pairs with a rule under the same churn.
          .flatMap(
              match ->
                  Stream.of(
                      with(match, CellVariant.COLUMNS), with(match, List.of(Columns.CHURN)), match))
          .toList();

  private Comparison() {}

  private static List<Column<?>> with(List<Column<?>> columns, List<Column<?>> more) {
    return Stream.concat(columns.stream(), more.stream()).toList();
  }

  /**
   * Returns a row for each pair, and for each result that has none.
   *
   * @throws IllegalArgumentException if the two have nothing to compare
   */
  public static Report of(Report before, Report after) {
    ReportView.of(before).checkComparable();
    ReportView.of(after).checkComparable();
    boolean indexes = before.kind() == Report.Kind.INSPECT;
    if (indexes != (after.kind() == Report.Kind.INSPECT)
        || before.kind() == Report.Kind.COMPARE
        || after.kind() == Report.Kind.COMPARE) {
      throw new IllegalArgumentException("--compare takes two runs, or two results of inspect.");
    }
    Map<Integer, Integer> pairs = new HashMap<>();
    // Two runs of one cache each may differ in it. In a sweep a cell pairs only at its own cache.
    boolean swept = sweepsCaches(before) || sweepsCaches(after);
    for (List<Column<?>> loose : indexes ? List.of(IndexColumns.IDENTITY) : DESIGN_MATCHES) {
      List<Column<?>> match = swept ? with(loose, CellVariant.COST) : loose;
      Map<Result, Integer> later = unique(after.results(), Set.copyOf(pairs.values()), match);
      unique(before.results(), pairs.keySet(), match)
          .forEach(
              (key, at) ->
                  Optional.ofNullable(later.get(key)).ifPresent(other -> pairs.put(at, other)));
    }
    if (pairs.isEmpty()) {
      throw new IllegalArgumentException(
          indexes
              ? "The two have no index in common. Inspect the same database twice."
              : "No cell of the one run matches exactly one cell of the other. Give both the same"
                  + " --workload and --batch, and the same engines, rules, keys and deletes or"
                  + " one each."
                  + (swept
                      ? " A sweep of caches also needs the same --cache and --checkpoint-keys."
                      : ""));
    }
    IndexNames names =
        new IndexNames(Stream.concat(before.results().stream(), after.results().stream()).toList());
    List<Result> rows = new ArrayList<>();
    for (int at = 0; at < before.results().size(); at++) {
      Result first = before.results().get(at);
      Integer other = pairs.get(at);
      rows.add(
          other == null
              ? add(Result.EMPTY, BEFORE, first, names)
              : pair(first, after.results().get(other), names));
    }
    Set<Integer> paired = Set.copyOf(pairs.values());
    IntStream.range(0, after.results().size())
        .filter(at -> !paired.contains(at))
        .forEach(at -> rows.add(add(Result.EMPTY, AFTER, after.results().get(at), names)));
    return new Report(
        Report.Kind.COMPARE,
        environment(before, after),
        rows,
        both(before.notes(), after.notes()),
        both(before.failures(), after.failures()));
  }

  private static boolean sweepsCaches(Report report) {
    return CacheSweep.caches(report.results()).size() > 1;
  }

  /** Returns the places of the results, not yet taken, that these columns tell from all others. */
  private static Map<Result, Integer> unique(
      List<Result> results, Set<Integer> taken, List<Column<?>> match) {
    Map<Result, Integer> places = new HashMap<>();
    IntStream.range(0, results.size())
        .filter(at -> !taken.contains(at))
        .forEach(
            at ->
                places.merge(
                    Design.spelledOut(results.get(at)).only(match), at, (one, another) -> -1));
    places.values().removeIf(at -> at < 0);
    return places;
  }

  private static Result pair(Result before, Result after, IndexNames names) {
    Result row = add(add(Result.EMPTY, BEFORE, before, names), AFTER, after, names);
    if (!row.has(BEFORE.fill()) || !row.has(AFTER.fill())) {
      return row;
    }
    return row.with(ComparisonColumns.FILL_CHANGE, row.get(AFTER.fill()) - row.get(BEFORE.fill()))
        .with(
            ComparisonColumns.CHANGE_STDERR,
            before.has(FILL_STDERR) && after.has(FILL_STDERR)
                ? Math.hypot(before.get(FILL_STDERR), after.get(FILL_STDERR))
                : null);
  }

  private static Result add(
      Result row, ComparisonColumns.Side side, Result from, IndexNames names) {
    boolean index = from.has(IndexColumns.INDEX);
    Result churned = from.has(Columns.CHURN) ? from : Result.EMPTY;
    Result costed = row;
    for (CostFigure figure : CostFigure.values()) {
      costed = costed.with(side.perKey(figure), figure.own(from));
    }
    return costed
        .with(WORKLOAD, from.find(WORKLOAD))
        .with(side.churn(), churned.find(Columns.CHURN))
        .with(side.liveKeys(), churned.find(Columns.LIVE_KEYS))
        .with(side.deadEntries(), churned.find(Columns.DEAD_ENTRIES))
        .with(side.freePages(), churned.find(Columns.FREE_PAGES))
        .with(BATCH, from.find(BATCH))
        .with(Columns.MEAN_BATCH, from.find(Columns.MEAN_BATCH))
        .with(side.subject(), index ? names.of(from) : subject(from))
        .with(side.key(), index ? null : Design.of(from).key())
        .with(side.source(), Fills.source(from))
        .with(side.keys(), from.find(index ? IndexColumns.ENTRIES : Columns.KEYS))
        .with(side.leaves(), from.find(Columns.LEAVES))
        .with(side.fill(), Fills.own(from))
        .with(side.keysPerSecond(), from.find(Columns.KEYS_PER_SECOND))
        .with(side.bytesPerRow(), from.find(Columns.BYTES_PER_ROW))
        .with(side.leafBytes(), from.find(IndexColumns.LEAF_BYTES))
        .with(side.reclaimableBytes(), from.find(IndexColumns.RECLAIMABLE_BYTES));
  }

  private static String subject(Result cell) {
    return new Series(List.of(cell)).subject()
        + (cell.has(CAPACITY) ? " at capacity " + cell.get(CAPACITY) : "")
        + (Design.isTyped(cell) ? " with " + Design.of(cell) : "")
        + CellVariant.suffix(cell);
  }

  private static Map<String, String> environment(Report before, Report after) {
    Map<String, String> environment = new LinkedHashMap<>();
    environment.put("plan", PlanPart.of(before).plan() + "-" + PlanPart.of(after).plan());
    before.environment().forEach((name, value) -> environment.put("before_" + name, value));
    after.environment().forEach((name, value) -> environment.put("after_" + name, value));
    return environment;
  }

  private static List<String> both(List<String> before, List<String> after) {
    return Stream.concat(
            before.stream().map(line -> "before: " + line),
            after.stream().map(line -> "after: " + line))
        .toList();
  }
}
