package org.leafbench.reports.internal.text;

import static org.leafbench.reports.Columns.BATCH;
import static org.leafbench.reports.Columns.EXPECTED_FILL;
import static org.leafbench.reports.Columns.FILL;
import static org.leafbench.reports.Columns.FILL_STDERR;
import static org.leafbench.reports.Columns.LEAVES;
import static org.leafbench.reports.Columns.LIMIT_FILL;
import static org.leafbench.reports.Columns.SIMULATED_FILL;
import static org.leafbench.reports.Columns.TRIALS;
import static org.leafbench.reports.Columns.TWIN_IDENTICAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.distribution.continuous.TDistribution;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Cliff;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;

/** Says in words what stands out in a series. Every sentence is worked out from its figures. */
public final class Findings {
  /** The chance of calling an honest series a disagreement, however many cells it has. */
  private static final double FALSE_ALARM = 0.01;

  /** A gap between the expected fill and the limit that is worth explaining. */
  private static final double WAVE = 0.01;

  /** A twin gets the same keys as its engine, so a gap wider than this is a fault and not noise. */
  private static final double TWIN_GAP = 0.01;

  private static final int MOST_BATCHES_NAMED = 6;

  private final Series series;
  private final List<String> sentences = new ArrayList<>();

  private Findings(Series series) {
    this.series = series;
  }

  public static List<String> of(Series series) {
    Findings findings = new Findings(series);
    if (series.first().has(Columns.EXPLANATION)) {
      findings.sentences.add(series.first().get(Columns.EXPLANATION));
    }
    if (series.writers() > 1) {
      findings.writers();
    } else {
      findings.twin();
      findings.theory();
    }
    findings.cliffs();
    findings.belowHalf();
    findings.waves();
    return findings.sentences;
  }

  private void writers() {
    where(row -> row.has(SIMULATED_FILL)).stream()
        .max(Comparator.comparingDouble(row -> gap(row, SIMULATED_FILL)))
        .ifPresent(
            row ->
                sentences.add(
                    "The simulator and theory have one writer. "
                        + series.writers()
                        + " writers change the fill most at "
                        + batches(List.of(row))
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
    } else if (rows.stream().allMatch(row -> gap(row, SIMULATED_FILL) == 0)) {
      sentences.add("The simulator has exactly as many leaves as " + series.subject() + ".");
    } else if (!apart.isEmpty()) {
      sentences.add(
          "The simulator and "
              + series.subject()
              + " disagree at "
              + batches(apart)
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
                + " differs from theory by more than the noise at "
                + batches(apart)
                + ", by up to "
                + largestGap(apart, EXPECTED_FILL)
                + ".");
  }

  /**
   * A few trials can agree by chance, so the square root of the leaves counted is always allowed.
   */
  private static double noise(Result row, double errors) {
    double counting = row.get(FILL) / Math.sqrt(row.get(LEAVES) * (double) row.get(TRIALS));
    return Math.max(errors * row.get(FILL_STDERR), counting);
  }

  private void cliffs() {
    List<Result> rows = where(Cliff::isAt);
    if (!rows.isEmpty()) {
      sentences.add(
          "At "
              + batches(rows)
              + " the fill sits on the 50% cliff: each batch overflows a half-full leaf and leaves"
              + " half-full ones.");
    }
  }

  private void belowHalf() {
    List<Result> rows =
        where(row -> row.has(FILL) && row.get(FILL) < 0.49 && row.get(LEAVES) >= 100);
    if (!rows.isEmpty()) {
      sentences.add(
          "At "
              + batches(rows)
              + " leaves are less than half full, which only uneven splits can cause.");
    }
  }

  private void waves() {
    List<Result> rows =
        where(
            row ->
                row.has(LIMIT_FILL)
                    && row.has(EXPECTED_FILL)
                    && Math.abs(row.get(LIMIT_FILL) - row.get(EXPECTED_FILL)) > WAVE);
    if (!rows.isEmpty()) {
      sentences.add(
          "At "
              + batches(rows)
              + " a tree of this size has not settled at its limit: leaves fill and split in"
              + " waves.");
    }
  }

  private List<Result> where(Predicate<Result> test) {
    return series.rows().stream().filter(test).toList();
  }

  private static double gap(Result row, Column<Double> other) {
    return Math.abs(row.get(FILL) - row.get(other));
  }

  private static String largestGap(List<Result> rows, Column<Double> other) {
    return Ratios.points(rows.stream().mapToDouble(row -> gap(row, other)).max().orElseThrow())
        + " points";
  }

  private static String batches(List<Result> rows) {
    return (rows.size() == 1 ? "batch " : "batches ")
        + TextTable.some(rows.stream().map(row -> row.get(BATCH)).toList(), MOST_BATCHES_NAMED);
  }
}
