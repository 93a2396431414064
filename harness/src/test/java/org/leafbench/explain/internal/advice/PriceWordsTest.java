package org.leafbench.explain.internal.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.GivenOutcome;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Forecast;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.cures.Premises;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.simulator.internal.cost.Cost;

class PriceWordsTest {
  private static final Reading READING = GivenIndex.ascending(1000).reading();
  private static final Question QUESTION = GivenIndex.question(null, 0.0, 1.0);
  private static final int PAGE = 1024;

  private static Traffic traffic(OptionalDouble perSecond) {
    return new Traffic(TrafficKind.GROWING, Traffic.Source.GIVEN, List.of(), perSecond);
  }

  /** Returns a cure that leaves so many leaves, and logs so much for a write. */
  private static Outcome outcome(Cure.Kind kind, int leaves, double log) {
    List<Forecast.Point> points =
        Stream.of(0.0, 1.0)
            .map(
                growth ->
                    new Forecast.Point(
                        growth, leaves, leaves * PAGE, 0.9, null, leaves * PAGE, 10_000, log))
            .toList();
    return new Outcome(
        List.of(
            new Forecast(
                GivenOutcome.cure(kind), points, false, 1, OptionalDouble.empty(), Cost.NONE)));
  }

  /** Prices a rebuild that halves an index of 200 leaves, which logs 100 bytes for a write. */
  private static String price(int cachePages, double logAfter) {
    Outcome rebuild = outcome(Cure.Kind.REBUILD, 100, logAfter);
    Verdict verdict = new Verdict(outcome(Cure.Kind.NONE, 200, 100), rebuild, rebuild, List.of());
    return new PriceWords(
            READING,
            QUESTION,
            traffic(OptionalDouble.empty()),
            new Premises(10, cachePages, PAGE),
            verdict)
        .sentences();
  }

  @Test
  void aGainIsOnlyDiskSpaceWhereTheIndexFitsTheCacheAlready() {
    assertThat(price(200, 100)).contains("only disk space");
    assertThat(price(199, 100)).startsWith("After the cure it fits the cache");
  }

  @Test
  void anIndexBeyondTheCacheMissesItLessOften() {
    // Three lookups in four miss before, and two after.
    assertThat(price(50, 100)).contains("lookups then read 33% less");
  }

  @Test
  @Tag("SAME_LOG")
  void aLogThatHardlyDiffersIsNotMentioned() {
    assertThat(price(200, 104)).doesNotContain("% more");
    assertThat(price(200, 106)).contains("The smaller index writes 6% more");
    assertThat(price(200, 94)).contains("a write logs 6% less");
  }

  @Test
  @Tag("USUAL_CHECKPOINT_KEYS")
  void checkpointsComeAtTheServersPaceWhereTheRateIsKnown() {
    assertThat(Premises.of(READING, QUESTION, traffic(OptionalDouble.of(2))).checkpointKeys())
        .isEqualTo(2 * 300);
    assertThat(Premises.of(READING, QUESTION, traffic(OptionalDouble.empty())).checkpointKeys())
        .isEqualTo(10_000);
  }
}
