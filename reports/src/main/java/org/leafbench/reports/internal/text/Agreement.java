package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;
import static org.leafbench.reports.Columns.EXPECTED_FILL;
import static org.leafbench.reports.Columns.FILL;
import static org.leafbench.reports.Columns.FILL_STDERR;
import static org.leafbench.reports.Columns.LEAVES;
import static org.leafbench.reports.Columns.SIMULATED_FILL;
import static org.leafbench.reports.Columns.TRIALS;
import static org.leafbench.reports.Columns.TWIN_IDENTICAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hipparchus.distribution.continuous.TDistribution;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/** Says in words how well an engine, its twin and the theory agree in some cells. */
final class Agreement {
  /** The chance of calling an honest series a disagreement, however many cells it has. */
  private static final double FALSE_ALARM = 0.01;

  /** A twin gets the same keys as its engine, so a gap wider than this is a fault and not noise. */
  private static final double TWIN_GAP = 0.01;

  /**
   * The same for the share of leaves by which a twin by bytes is off, which its fill may not show.
   */
  private static final double TWIN_LEAF_GAP = 0.015;

  private final Series series;
  private final List<Result> cells;
  private final Function<List<Result>, String> place;
  private final List<String> sentences = new ArrayList<>();

  private Agreement(Series series, List<Result> cells, Function<List<Result>, String> place) {
    this.series = series;
    this.cells = cells;
    this.place = place;
  }

  /** Takes a function that says which rows a sentence is about, as in "at batch 8". */
  static List<String> of(Series series, List<Result> cells, Function<List<Result>, String> place) {
    return new Agreement(series, cells, place).all();
  }

  private List<String> all() {
    if (series.writers() > 1) {
      writers();
    } else {
      twin();
      theory();
    }
    return sentences;
  }

  private void writers() {
    where(row -> row.has(SIMULATED_FILL)).stream()
        .max(Comparator.comparingDouble(row -> gap(row, SIMULATED_FILL)))
        .ifPresent(
            row ->
                sentences.add(
                    "The simulator and theory have one writer. "
                        + series.writers()
                        + " writers change the fill most "
                        + place.apply(List.of(row))
                        + ": "
                        + Ratios.points(gap(row, SIMULATED_FILL))
                        + (row.get(FILL) < row.get(SIMULATED_FILL)
                            ? " points lower."
                            : " points higher.")));
  }

  private void twin() {
    List<Result> rows = where(row -> Fills.isMeasured(row) && row.has(SIMULATED_FILL));
    if (rows.isEmpty()) {
      return;
    }
    List<Result> apart = rows.stream().filter(row -> gap(row, SIMULATED_FILL) > TWIN_GAP).toList();
    if (rows.stream().allMatch(row -> Boolean.TRUE.equals(row.find(TWIN_IDENTICAL)))) {
      sentences.add("The simulator's leaves equal " + series.subject() + "'s, one for one.");
    } else if (apart.isEmpty() && rows.stream().allMatch(row -> leafGap(row) == 0)) {
      sentences.add("The simulator has exactly as many leaves as " + series.subject() + ".");
    } else if (rows.stream().anyMatch(Design::isTyped)
        && (apart.isEmpty() || !miscounted(rows).isEmpty())) {
      twinLeaves(rows);
    } else if (!apart.isEmpty()) {
      sentences.add(
          "The simulator and "
              + series.subject()
              + " disagree "
              + place.apply(apart)
              + ", by up to "
              + largestGap(apart, SIMULATED_FILL)
              + ". Trust the measured fill.");
    } else {
      sentences.add(
          "The simulator is within "
              + largestGap(rows, SIMULATED_FILL)
              + " of "
              + series.subject()
              + ".");
    }
  }

  /** Leaves of entries that differ in size can be equally full and yet differ in number. */
  private void twinLeaves(List<Result> rows) {
    List<Result> apart = miscounted(rows);
    String gap = Ratios.percent(rows.stream().mapToDouble(Agreement::leafGap).max().orElseThrow());
    sentences.add(
        apart.isEmpty()
            ? "The simulator's count of leaves is within " + gap + " of " + series.subject() + "'s."
            : "The simulator and "
                + series.subject()
                + " disagree "
                + place.apply(apart)
                + ", by up to "
                + gap
                + " of the leaves. Trust the measured figures.");
  }

  private static List<Result> miscounted(List<Result> rows) {
    return rows.stream().filter(row -> leafGap(row) > TWIN_LEAF_GAP).toList();
  }

  /** Results of format 1 have no simulated leaves, but their fills are in inverse ratio to them. */
  private static double leafGap(Result row) {
    return Math.abs(
        1
            - (row.has(Columns.SIMULATED_LEAVES)
                ? Math.max(1, row.get(Columns.SIMULATED_LEAVES)) / Math.max(1, row.get(LEAVES))
                : row.get(FILL) / row.get(SIMULATED_FILL)));
  }

  private void theory() {
    List<Result> rows = where(row -> row.has(FILL) && row.has(EXPECTED_FILL));
    if (rows.isEmpty()) {
      return;
    }
    String subject = Fills.isMeasured(series.first()) ? series.subject() : "The simulator";
    String gap = largestGap(rows, EXPECTED_FILL);
    long trials = series.first().get(TRIALS);
    if (trials < 2) {
      sentences.add(subject + " is within " + gap + " of theory; one trial cannot tell the noise.");
      lateDeletes(rows, 0);
      return;
    }
    double errors =
        new TDistribution(trials - 1.0)
            .inverseCumulativeProbability(1 - FALSE_ALARM / 2 / rows.size());
    List<Result> apart =
        rows.stream().filter(row -> gap(row, EXPECTED_FILL) > noise(row, errors)).toList();
    sentences.add(
        apart.isEmpty()
            ? subject + " agrees with theory within the noise (largest gap " + gap + ")."
            : subject
                + " differs from theory by more than the noise "
                + place.apply(apart)
                + ", by up to "
                + largestGap(apart, EXPECTED_FILL)
                + ".");
    lateDeletes(rows, errors);
  }

  /** Names {@code --commit-keys} as the cause of those gaps that it is large enough to explain. */
  private void lateDeletes(List<Result> rows, double errors) {
    List<Result> apart =
        rows.stream().filter(row -> gap(row, EXPECTED_FILL) > noise(row, errors)).toList();
    List<Result> explained =
        apart.stream()
            .filter(row -> gap(row, EXPECTED_FILL) <= noise(row, errors) + reachOfLateDeletes(row))
            .toList();
    if (!explained.isEmpty()) {
      sentences.add(
          "Theory has each batch followed by its deletes, but here they wait for a transaction of "
              + Words.whole(explained.get(0).get(Columns.COMMIT_KEYS))
              + " keys, which accounts for the gap"
              + (explained.size() == apart.size() ? "" : " " + place.apply(explained))
              + ". To meet the theory, run the same command with --commit-keys 1.");
    }
  }

  /** The leaves must hold a transaction's keys as well as the live ones, and then lose as many. */
  private static double reachOfLateDeletes(Result row) {
    return row.has(Columns.COMMIT_KEYS)
        ? row.get(EXPECTED_FILL)
            * (double) row.get(Columns.COMMIT_KEYS)
            / Math.max(1, row.get(Columns.LIVE_KEYS))
        : 0;
  }

  /**
   * A few trials can agree by chance, so the square root of the leaves counted is always allowed.
   */
  private static double noise(Result row, double errors) {
    double counting =
        row.get(FILL) / Math.sqrt(Math.max(1, row.get(LEAVES)) * (double) row.get(TRIALS));
    return Math.max(errors * requireNonNullElse(row.find(FILL_STDERR), 0.0), counting);
  }

  private static double gap(Result row, Column<Double> other) {
    return Math.abs(row.get(FILL) - row.get(other));
  }

  private static String largestGap(List<Result> rows, Column<Double> other) {
    return Ratios.points(rows.stream().mapToDouble(row -> gap(row, other)).max().orElseThrow())
        + " points";
  }

  private List<Result> where(Predicate<Result> test) {
    return cells.stream().filter(test).toList();
  }
}
