package org.leafbench.explain.internal.cause;

import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.explain.internal.GivenIndex.history;
import static org.leafbench.explain.internal.GivenIndex.leaves;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Survey;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;

class CauseThresholdsTest {
  private static List<Cause> causes(Evidence evidence) {
    return Diagnosis.of(evidence).stream().map(Diagnosis.Share::cause).toList();
  }

  /** Takes an index whose order is lost, and the leaves that a rebuild would fill to 90%. */
  private static List<Cause> causes(GivenIndex index, int rebuilt) {
    return causes(index.withLostOrder().evidence(history(rebuilt, 0.9)));
  }

  private static GivenIndex withLeaves(int count) {
    return GivenIndex.ascending(1000).measured(leaves(count, 0.5));
  }

  /** Takes an index whose leaves its inserts alone explain. */
  private static List<Cause> causes(
      History replayed, History packed, InsertPatterns patterns, int capacity) {
    GivenIndex index = GivenIndex.ascending(1000).measured(replayed.survey());
    return causes(
        new Evidence(
            index.sample(),
            index.clues(),
            Optional.empty(),
            replayed,
            packed,
            Optional.of(replayed),
            List.of(),
            patterns,
            capacity));
  }

  private static double overflowWaste(long bytesOfPage) {
    Survey survey = leaves(10, 0.9);
    survey.overflows(100, 100 * bytesOfPage);
    return Diagnosis.overflowWaste(survey);
  }

  @Test
  @Tag("GOOD_FILL")
  void wasteIsCountedFromNinetyPercent() {
    assertThat(overflowWaste(901)).isZero();
    assertThat(overflowWaste(899)).isPositive();
  }

  @Test
  @Tag("TOLERABLE_WASTE")
  void aNinthOfTheLeavesMayBeWaste() {
    assertThat(causes(withLeaves(1124), 1000)).containsExactly(Cause.HEALTHY);
    assertThat(causes(withLeaves(1126), 1000)).containsExactly(Cause.UNKNOWN);
  }

  @Test
  @Tag("BELOW_REBUILD")
  void whereARebuildFillsLeavesEntirelyWasteIsCountedFromNinetyFivePercent() {
    // That takes 1,053 leaves, which are eight ninths of 1,184.
    History full = history(1000, 1);
    assertThat(causes(withLeaves(1184).withLostOrder().evidence(full)))
        .containsExactly(Cause.HEALTHY);
    assertThat(causes(withLeaves(1185).withLostOrder().evidence(full)))
        .containsExactly(Cause.UNKNOWN);
  }

  @Test
  @Tag("FEW_LEAVES")
  void aSmallTreeMayWasteFourLeaves() {
    assertThat(causes(withLeaves(14), 10)).containsExactly(Cause.HEALTHY);
    assertThat(causes(withLeaves(15), 10)).containsExactly(Cause.UNKNOWN);
  }

  @Test
  @Tag("MINOR_SHARE")
  void aCauseIsNamedFromATenthOfTheWaste() {
    // The dead entries take 99 and then 101 of the 1,000 wasted leaves.
    assertThat(causes(withLeaves(2000).withDead(52), 1000)).containsExactly(Cause.UNKNOWN);
    assertThat(causes(withLeaves(2000).withDead(53), 1000))
        .containsExactly(Cause.UNKNOWN, Cause.DEAD_ENTRIES);
  }

  @Test
  @Tag("HIGHEST_WAVE")
  void moreLeavesThanAnyOrderOfInsertsGivesMeanDeletes() {
    assertThat(causes(withLeaves(2099), 1000)).containsExactly(Cause.UNKNOWN);
    assertThat(causes(withLeaves(2101), 1000)).containsExactly(Cause.DELETES);
  }

  private static GivenIndex equalKeys(int count) {
    return new GivenIndex(LongStream.range(0, 100).map(row -> row % 10))
        .measured(leaves(count, 0.9));
  }

  @Test
  @Tag("UNMERGED")
  void equalKeysAreUnmergedIfTheyTakeThreeTenthsMoreRoom() {
    assertThat(causes(equalKeys(1299), 1000)).containsExactly(Cause.UNKNOWN);
    assertThat(causes(equalKeys(1301), 1000)).containsExactly(Cause.NOT_DEDUPLICATED);
  }

  @Test
  @Tag("FEW_ENTRIES")
  void entriesAreWideIfALeafHoldsTenOrFewer() {
    History packed = history(1000, 0.7);
    InsertPatterns appends = new InsertPatterns(Map.of(Pattern.APPENDS, 1.0), 0, 1);
    assertThat(causes(packed, packed, appends, 10)).containsExactly(Cause.WIDE_ROWS);
    assertThat(causes(packed, packed, appends, 11)).containsExactly(Cause.HEALTHY);
  }

  /** A leaf holds 48 entries, so runs of 25 are on a cliff. The other keys are random. */
  private static List<Cause> ofRuns(double share, double fill) {
    InsertPatterns patterns =
        new InsertPatterns(Map.of(Pattern.SHORT_RUNS, share, Pattern.RANDOM, 1 - share), 25, 0);
    return causes(history(1500, fill), history(1000, 0.9), patterns, 48);
  }

  @Test
  @Tag("CLIFF_FILL")
  void aCliffLeavesLessThanSixtyPercent() {
    assertThat(ofRuns(1, 0.59)).containsExactly(Cause.CLIFF);
    assertThat(ofRuns(1, 0.61)).containsExactly(Cause.SHORT_RUNS);
  }

  @Test
  @Tag("MOST_KEYS")
  void aCliffTakesMostOfTheKeys() {
    assertThat(ofRuns(0.51, 0.55)).contains(Cause.CLIFF);
    assertThat(ofRuns(0.49, 0.55)).contains(Cause.SHORT_RUNS);
  }
}
