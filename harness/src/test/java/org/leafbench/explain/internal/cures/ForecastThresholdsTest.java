package org.leafbench.explain.internal.cures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.leafbench.explain.internal.GivenIndex.history;
import static org.leafbench.explain.internal.GivenIndex.leaves;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.GivenOutcome;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Traffic;

/** How far the twin is run after a rebuild of 2,000 keys. */
class ForecastThresholdsTest {
  private static final Evidence ASCENDING = evidence(LongStream.range(0, 2000));
  private static final Evidence RANDOM = evidence(new SplittableRandom(1).longs(2000));

  private static Evidence evidence(LongStream keys) {
    return new GivenIndex(keys).measured(leaves(64, 0.65)).evidence(history(46, 0.9));
  }

  private static Forecast rebuilt(Evidence evidence, Flow flow, boolean still, Double... growths) {
    return new Forecaster(
            evidence,
            GivenIndex.question(null, growths),
            new Premises(1000, 100, 1024),
            new Traffic.Outlook(evidence.sample(), flow, 1),
            still)
        .of(GivenOutcome.cure(Cure.Kind.REBUILD));
  }

  /** Runs it as far as it goes by itself, and then twice as far. */
  private static void assertSettlesAfter(double turnovers, Evidence evidence, Flow flow) {
    Forecast usual = rebuilt(evidence, flow, false, 0.0);
    Forecast longer = rebuilt(evidence, flow, false, 0.0, 2 * turnovers);
    assertThat(usual.last().growth()).isEqualTo(turnovers);
    double settled = usual.settledBytes().orElseThrow();
    assertThat(settled).isGreaterThan(1.1 * usual.first().bytes());
    // Chance moves a count of some 80 leaves by up to its root.
    assertThat(settled).isCloseTo(longer.settledBytes().orElseThrow(), withinPercentage(11));
  }

  @Test
  @Tag("HORIZON")
  void aCureIsJudgedOnceItsFullLeavesHaveSplit() {
    Forecast forecast = rebuilt(RANDOM, Flow.INSERTS_ALONE, false, 0.0, 1.0);
    Forecast.Point judged = forecast.points().get(forecast.judgedAt());
    assertThat(judged.growth()).isEqualTo(0.5);
    assertThat(judged.leaves()).isGreaterThan(1.9 * forecast.first().leaves());
  }

  @Test
  @Tag("TURNOVERS")
  void aWindowHasSettledAfterFourTurnovers() {
    assertSettlesAfter(4, ASCENDING, new Flow(1, 2000, false, 0, 0, 400));
  }

  @Test
  @Tag("RANDOM_TURNOVERS")
  void randomDeletesHaveSettledAfterEight() {
    assertSettlesAfter(8, RANDOM, new Flow(1, 0, false, 0, 0, 400));
  }

  /** The index is taken as static, so that the writes are planned but not made. */
  private static double plannedGrowth(long vacuumEvery) {
    return rebuilt(ASCENDING, new Flow(1, 2000, false, 0, 0, vacuumEvery), true, 0.0)
        .last()
        .growth();
  }

  @Test
  @Tag("MOST_WRITES")
  void fourVacuumsAreCutShortAtAMillionAndAHalfWrites() {
    assertThat(plannedGrowth(374_000)).isEqualTo(748);
    assertThat(plannedGrowth(376_000)).isEqualTo(750);
  }
}
