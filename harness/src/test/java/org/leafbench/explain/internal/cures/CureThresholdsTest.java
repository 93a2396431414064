package org.leafbench.explain.internal.cures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.GivenOutcome;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Traffic;

/** Left alone, the index of these outcomes stays at 1,000 bytes. */
class CureThresholdsTest {
  private static final Outcome NONE = GivenOutcome.of(Cure.Kind.NONE, 1000, 1000, 1000);

  private static boolean isChosen(Verdict.Licence licence, Outcome outcome) {
    Outcome useless = GivenOutcome.of(Cure.Kind.REBUILD, 1000, 1000, 1000);
    return Verdict.of(licence, List.of(NONE, outcome, useless)).best().equals(outcome);
  }

  private static boolean isChosen(Cure.Kind kind, double bytes) {
    return isChosen(Verdict.Licence.ANY_CURE, GivenOutcome.of(kind, bytes, bytes, bytes));
  }

  private static Outcome rebuild(double... bytes) {
    return GivenOutcome.of(Cure.Kind.REBUILD, bytes);
  }

  @Test
  @Tag("VACUUM_PRICE")
  void aVacuumMustSaveThreePercent() {
    assertThat(isChosen(Cure.Kind.VACUUM, 969)).isTrue();
    assertThat(isChosen(Cure.Kind.VACUUM, 971)).isFalse();
  }

  @Test
  @Tag("REBUILD_PRICE")
  void aRebuildMustSaveTenPercent() {
    assertThat(isChosen(Cure.Kind.REBUILD, 899)).isTrue();
    assertThat(isChosen(Cure.Kind.REBUILD, 901)).isFalse();
  }

  @Test
  @Tag("SMALL_CHANGE_PRICE")
  void aResetMustSaveTwelvePercent() {
    assertThat(isChosen(Cure.Kind.RESET, 879)).isTrue();
    assertThat(isChosen(Cure.Kind.RESET, 881)).isFalse();
  }

  @Test
  @Tag("LARGE_CHANGE_PRICE")
  void aSettingMustSaveTwentyTwoPercent() {
    assertThat(isChosen(Cure.Kind.TUNING, 779)).isTrue();
    assertThat(isChosen(Cure.Kind.TUNING, 781)).isFalse();
  }

  @Test
  @Tag("BEARABLE_LOSS")
  void aCureMayCostFivePercentForAWhile() {
    assertThat(isChosen(Verdict.Licence.ANY_CURE, rebuild(500, 1049, 500))).isTrue();
    assertThat(isChosen(Verdict.Licence.ANY_CURE, rebuild(500, 1051, 500))).isFalse();
  }

  @Test
  @Tag("SAFE_GAIN")
  void withTheOrderUnknownACureMustHalveTheIndex() {
    assertThat(isChosen(Verdict.Licence.SAFE_GAINS, rebuild(499, 499, 499))).isTrue();
    assertThat(isChosen(Verdict.Licence.SAFE_GAINS, rebuild(501, 501, 501))).isFalse();
  }

  @Test
  @Tag("NO_GAIN")
  void underTwoPercentIsNoGain() {
    assertThat(rebuild(979, 979, 979).gainLasts(NONE)).isTrue();
    assertThat(rebuild(981, 981, 981).gainLasts(NONE)).isFalse();
  }

  @Test
  @Tag("LASTING_SHARE")
  void aGainLastsIfHalfOfItIsLeft() {
    assertThat(rebuild(600, 700, 799).gainLasts(NONE)).isTrue();
    assertThat(rebuild(600, 700, 801).gainLasts(NONE)).isFalse();
  }

  private static List<String> tried(GivenIndex index, Flow flow) {
    Sample sample = index.sample();
    Traffic traffic =
        new Traffic(
            flow.kind(),
            Traffic.Source.GIVEN,
            List.of(new Traffic.Outlook(sample, flow, 1)),
            OptionalDouble.of(1));
    return Candidates.of(sample, traffic).stream().map(cure -> cure.change().name()).toList();
  }

  private static List<String> triedWithNulls(int nulls) {
    return tried(
        new GivenIndex(LongStream.range(0, 1000).map(row -> row < nulls ? GivenIndex.NULL : row)),
        Flow.INSERTS_ALONE);
  }

  @Test
  @Tag("MOSTLY_NULL")
  void aPartialIndexIsTriedAboveNineNullsInTen() {
    assertThat(triedWithNulls(901)).contains("partial");
    assertThat(triedWithNulls(899)).doesNotContain("partial");
  }

  /** Takes the dead rows, in a table of 1,000, at which it is vacuumed today. */
  private static List<String> triedWithVacuums(int dead) {
    return tried(
        GivenIndex.ascending(1000).counted(5000, 0).vacuumedAt(dead),
        new Flow(1, 0, false, 0, 0, dead));
  }

  @Test
  @Tag("SOONER_VACUUM")
  void aSettingMustMakeVacuumsTwiceAsFrequent() {
    // At 20%, a vacuum is due after 250 rows.
    assertThat(triedWithVacuums(500)).contains("autovacuum:20");
    assertThat(triedWithVacuums(499)).doesNotContain("autovacuum:20");
  }
}
