package org.leafbench.explain.internal.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.GivenOutcome;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.traffic.Traffic;

class AdviceThresholdsTest {
  /** Takes the bytes to which a healthy index of 1,000 grows while its rows double. */
  private static String advice(double bytes) {
    Outcome none = GivenOutcome.of(Cure.Kind.NONE, 1000, bytes);
    Traffic traffic =
        new Traffic(TrafficKind.GROWING, Traffic.Source.GIVEN, List.of(), OptionalDouble.empty());
    return new AdviceWords(
            GivenIndex.ascending(100).sample(),
            Cause.HEALTHY,
            traffic,
            new Verdict(none, none, none, List.of()))
        .advice();
  }

  @Test
  @Tag("SURPRISING_WAVE")
  void theOwnerIsWarnedOfAnIndexThatOutgrowsItsRowsByAQuarter() {
    assertThat(advice(2499)).isEqualTo("Leave it alone.");
    assertThat(advice(2501)).contains("Expect it to grow by 150%");
  }
}
