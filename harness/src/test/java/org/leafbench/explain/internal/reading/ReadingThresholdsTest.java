package org.leafbench.explain.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.explain.internal.GivenIndex.leaves;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.explain.internal.GivenIndex;

class ReadingThresholdsTest {
  @Test
  @Tag("FEW_GONE")
  void deadEntriesCountFromTwoInAHundred() {
    assertThat(GivenIndex.ascending(1000).withDead(19).reading().dead()).isZero();
    assertThat(GivenIndex.ascending(1000).withDead(20).reading().dead()).isEqualTo(20);
  }

  @Test
  @Tag("STEADY_TURNOVER")
  void trafficIsSteadyWhenNineEntriesGoForTen() {
    assertThat(TrafficKind.ofTurnover(0.9)).isEqualTo(TrafficKind.STEADY);
    assertThat(TrafficKind.ofTurnover(0.89)).isEqualTo(TrafficKind.GROWING);
  }

  /** Counts the entries that went while 100 rows became 200, the last of which has this number. */
  private static long went(long lastNumber) {
    Reading first = GivenIndex.ascending(100).numbered(row -> row + 1).reading();
    Reading second =
        GivenIndex.ascending(200).numbered(row -> row < 199 ? row + 1 : lastNumber).reading();
    return Baseline.of(first).until(second, Duration.ofMinutes(1)).went();
  }

  @Test
  @Tag("NUMBERS_FOR_A_ROW")
  void overTwoNumbersForANewRowMeanThatRowsCameAndWent() {
    assertThat(went(300)).isZero();
    assertThat(went(301)).isEqualTo(101);
  }

  private static int keysKept(int keys, int leaves, double writes) {
    return GivenIndex.ascending(keys)
        .measured(leaves(leaves, 0.9))
        .sample()
        .thinnedFor(writes)
        .keys()
        .size();
  }

  @Test
  @Tag("USUAL_WRITES")
  @Tag("WORTH_THINNING")
  void aSampleIsHalvedWhenItsWritesWouldTakeTooLong() {
    assertThat(keysKept(4800, 1000, 166_000)).isEqualTo(4800);
    assertThat(keysKept(4800, 1000, 167_000)).isEqualTo(2400);
  }

  @Test
  @Tag("FEWEST_PAGES")
  void aSampleOfFewPagesIsNotThinned() {
    assertThat(keysKept(4800, 106, 1e9)).isEqualTo(4800);
    assertThat(keysKept(4800, 107, 1e9)).isEqualTo(2400);
  }

  @Test
  @Tag("FEWEST_KEYS")
  void aSampleOfFewKeysIsNotThinned() {
    assertThat(keysKept(3333, 1000, 1e9)).isEqualTo(3333);
    assertThat(keysKept(3334, 1000, 1e9)).isLessThan(1700);
  }
}
