package org.leafbench.reports;

import static org.leafbench.reports.Columns.POLICY;
import static org.leafbench.reports.Columns.SPACE_SAVED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Ratios;

/** Ranks the rules of one workload and batch, and puts the outcome in words. */
public final class Ranking {
  private static final String OPTIMAL = "optimal";

  /**
   * Fills are ranked to this many parts, so that equal rules keep their order: the plainer first.
   */
  private static final double PRECISION = 1e5;

  /** A gap between the expected fill and the limit that could change a ranking. */
  private static final double UNSETTLED = 0.02;

  private Ranking() {}

  /**
   * Returns the rows best first, with the space that each saves. Only the first has an explanation,
   * which takes in the one that it came with.
   */
  public static List<Result> of(List<Result> cells, String baseline, String warning) {
    List<Result> rows =
        cells.stream()
            .map(row -> row.has(Columns.LIMIT_FILL) ? row : Fills.withAverage(row))
            .toList();
    Optional<Result> base = named(rows, baseline);
    List<Result> ranked = new ArrayList<>();
    rows.stream()
        .sorted(Comparator.comparingLong(row -> -Math.round(Fills.ranked(row) * PRECISION)))
        .forEach(
            row ->
                ranked.add(
                    row.with(Columns.RANK, ranked.size() + 1L)
                        .with(
                            SPACE_SAVED, base.map(other -> Fills.saved(row, other)).orElse(null))));
    List<String> sentences = new ArrayList<>(List.of(warning));
    named(ranked, baseline).ifPresent(own -> sentences.addAll(compare(ranked, own)));
    if (CellDeletes.hasDeletes(ranked.get(0))) {
      sentences.addAll(caveats(ranked));
    }
    ranked.replaceAll(row -> row.with(Columns.EXPLANATION, null));
    ranked.set(0, ranked.get(0).with(Columns.EXPLANATION, String.join(" ", sentences).strip()));
    return ranked;
  }

  private static List<String> compare(List<Result> ranked, Result own) {
    Result best = ranked.get(0);
    String baseline = own.get(POLICY);
    List<String> sentences = new ArrayList<>();
    sentences.add(
        best.equals(own)
            ? "No rule beats " + baseline + ", at " + Ratios.percent(Fills.ranked(own)) + "."
            : best.get(POLICY)
                + " fills leaves to "
                + Ratios.percent(Fills.ranked(best))
                + " against "
                + Ratios.percent(Fills.ranked(own))
                + " for "
                + baseline
                + ", and so needs "
                + Ratios.percent(best.get(SPACE_SAVED))
                + " less space.");
    if (best.has(Columns.EXPLANATION)) {
      sentences.add(best.get(Columns.EXPLANATION));
    }
    named(ranked, OPTIMAL)
        .filter(optimum -> !optimum.equals(own))
        .ifPresent(optimum -> sentences.add(distance(own, optimum)));
    named(ranked, "oblivious")
        .filter(row -> !row.equals(best) && row.get(SPACE_SAVED) > 0.005)
        .ifPresent(
            row ->
                sentences.add(
                    "Without being told of the batches, oblivious saves "
                        + Ratios.percent(row.get(SPACE_SAVED))
                        + "."));
    return sentences;
  }

  /** Says what a ranking under deletes does not show. */
  private static List<String> caveats(List<Result> ranked) {
    if (CellDeletes.leftNothing(ranked.get(0))) {
      return List.of("No live key is left at the end, so the ranking says little.");
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "All the rules delete alike, as --on-delete says; an engine lends only its splits.");
    if (ranked.stream().anyMatch(row -> !row.has(Columns.LIMIT_FILL))
        && ranked.stream()
            .anyMatch(
                row ->
                    row.has(Columns.LIMIT_FILL)
                        && row.has(Columns.EXPECTED_FILL)
                        && Math.abs(row.get(Columns.EXPECTED_FILL) - row.get(Columns.LIMIT_FILL))
                            > UNSETTLED)) {
      sentences.add(
          "The trees are still far from their limits, so the rules that have none may be ranked"
              + " wrongly. Raise --keys.");
    }
    return sentences;
  }

  private static String distance(Result own, Result optimum) {
    double gap = Fills.ranked(optimum) - Fills.ranked(own);
    String distance =
        own.get(POLICY)
            + (Ratios.points(gap).equals("0.00")
                ? " equals"
                : " is "
                    + Ratios.points(Math.abs(gap))
                    + (gap < 0 ? " points above" : " points below"));
    if (CellDeletes.hasDeletes(optimum)) {
      return distance
          + " optimal. That rule is tuned for inserts only, so others can beat it under deletes.";
    }
    return distance
        + (optimum.has(Columns.LIMIT_FILL)
            ? " the optimum for rules that only split, "
                + Ratios.percent(Fills.ranked(optimum))
                + "."
            : " optimal. That rule is tuned to the batched workload, so others can beat it here.");
  }

  private static Optional<Result> named(List<Result> rows, String policy) {
    return rows.stream().filter(row -> row.get(POLICY).equals(policy)).findFirst();
  }
}
