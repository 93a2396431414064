package org.leafbench.explain.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.explain.internal.GivenIndex.history;
import static org.leafbench.explain.internal.GivenIndex.leaves;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Survey;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Past;

/** Unless a test says otherwise, the index has 1,000 leaves today. */
class HistoryThresholdsTest {
  private static final History PACKED = history(500, 0.9);

  private static GivenIndex index() {
    return GivenIndex.ascending(100);
  }

  @Test
  @Tag("SLACK")
  void aReplayMayMissByALeafAndThreeInAHundred() {
    assertThat(history(1031, 0.9).matches(index().sample())).isTrue();
    assertThat(history(1032, 0.9).matches(index().sample())).isFalse();
  }

  @Test
  @Tag("EXACT")
  void aGuessMayMissByALeafAndFiveInAThousand() {
    assertThat(new InsertOrders.Replay(index().sample(), history(1006, 0.9)).isExact()).isTrue();
    assertThat(new InsertOrders.Replay(index().sample(), history(1007, 0.9)).isExact()).isFalse();
  }

  private static boolean isLikeSeventyPercent(int count, double... fills) {
    return history(count, 0.7).matches(index().measured(leaves(count, fills)).sample());
  }

  @Test
  @Tag("ALIKE")
  void manyLeavesMayDifferByFourPointsOfFill() {
    assertThat(isLikeSeventyPercent(1_000_000, 0.74)).isTrue();
    assertThat(isLikeSeventyPercent(1_000_000, 0.74, 0.74, 0.74, 0.75)).isFalse();
  }

  @Test
  @Tag("FILL_DEVIATION")
  void sixteenLeavesMayDifferByTenPoints() {
    assertThat(isLikeSeventyPercent(16, 0.8)).isTrue();
    assertThat(isLikeSeventyPercent(16, 0.8, 0.81)).isFalse();
  }

  /** Half of the 16 ranges have so many leaves each, and the others the rest of 200. */
  private static boolean isSampleNear(int leavesOfRange, double scaledLeaves) {
    Survey survey = Survey.listing("given");
    survey.add(8L * leavesOfRange, 200 - leavesOfRange, 0.9, 1000);
    survey.add(8L * (200 - leavesOfRange), leavesOfRange, 0.9, 1000);
    return new History(0, survey, scaledLeaves).isNear(index().sampled(0.25).sample(), 1000);
  }

  @Test
  @Tag("SAMPLED_WAVES")
  void evenRangesMayMissByTheirSeamsAndTwoInAHundredMore() {
    // A leaf, 30 of slack, 12 for the seams and 20 for the waves.
    assertThat(isSampleNear(100, 1062)).isTrue();
    assertThat(isSampleNear(100, 1064)).isFalse();
  }

  @Test
  @Tag("STANDARD_ERRORS")
  void unevenRangesMayMissByTwoStandardErrorsMore() {
    // Ranges of 50 and 150 leaves have a standard error of 12.9%.
    assertThat(isSampleNear(50, 1315)).isTrue();
    assertThat(isSampleNear(50, 1322)).isFalse();
  }

  private static TriedPast past(double pages) {
    Flow window = new Flow(1, 100, false, 0, 0, 100);
    return new TriedPast(
        new Past(Past.Shape.ROLLING, window, 1000, 0, false), index().sample(), pages);
  }

  @Test
  @Tag("NEAR_MISS")
  void deletesThatNobodyCountedMustComeWithinAQuarter() {
    assertThat(index().evidence(PACKED, past(1249)).borneOut()).hasSize(1);
    assertThat(index().evidence(PACKED, past(1251)).borneOut()).isEmpty();
  }

  @Test
  @Tag("SAME_MISS")
  void aPastWithinATenthOfTheNearestIsAsGood() {
    GivenIndex counted = index().counted(1000, 0);
    assertThat(counted.evidence(PACKED, past(1500), past(1649)).borneOut()).hasSize(2);
    assertThat(counted.evidence(PACKED, past(1500), past(1651)).borneOut()).hasSize(1);
  }

  private static double gauge(double pages) {
    Evidence evidence = index().counted(1000, 0).evidence(PACKED, past(pages));
    return TrafficFinder.find(evidence, GivenIndex.question(TrafficKind.STEADY, 0.0))
        .outlooks()
        .get(0)
        .gauge();
  }

  @Test
  @Tag("FAR_MISS")
  void theRealIndexScalesTheTwinOnlyIfThatIsWithinTenTimesItsSize() {
    assertThat(gauge(9999)).isEqualTo(500.0 / 9499);
    assertThat(gauge(10_001)).isEqualTo(1);
  }
}
