package org.leafbench.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.policy.Deferred;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.OutOfRangeException;
import org.leafbench.policy.ThreeSize;
import org.leafbench.policy.TwoSize;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

class PaperBoundsTest {
  private static double limit(LocalRule rule, int batch) {
    return new Theory(rule, RunLengths.fixed(batch)).limit().fill();
  }

  @ParameterizedTest
  @CsvSource({"even,99", "deferred,1100", "two-size,40", "three-size,64", "guaranteed,1200"})
  void noExactLimitIsBelowItsBound(String policy, int leastBounded) {
    Catalog catalog = Catalog.standard();
    int bounded = 0;
    for (int batch = 1; batch <= 1200; batch++) {
      LocalRule rule;
      try {
        rule = (LocalRule) catalog.rule(Choice.parse(policy), 239, RunLengths.fixed(batch));
      } catch (OutOfRangeException e) {
        continue;
      }
      OptionalDouble bound = PaperBounds.of(rule, batch);
      if (bound.isPresent()) {
        assertThat(limit(rule, batch)).as("r=%d", batch).isGreaterThan(bound.getAsDouble() - 1e-12);
        bounded++;
      }
    }
    assertThat(bounded).isGreaterThanOrEqualTo(leastBounded);
  }

  @ParameterizedTest
  @ValueSource(ints = {48, 239, 240})
  void deferredMeetsItsClosedForm(int capacity) {
    for (int i = 1; 2 * i - 1 <= capacity; i++) {
      double harmonics = harmonic(2 * i) - harmonic(i);
      for (int batch = capacity / (2 * i) + 1; batch <= capacity / (2 * i - 1); batch++) {
        double closedForm = 2.0 * i * batch / capacity * harmonics;
        assertThat(limit(new Deferred(capacity), batch)).isCloseTo(closedForm, within(1e-9));
        assertThat(PaperBounds.of(new Deferred(capacity), batch).orElseThrow())
            .isCloseTo(closedForm, within(1e-12));
      }
    }
  }

  @Test
  void theUnevenRegimesHaveThePapersEigenvectors() {
    double[] two = new Theory(new TwoSize(240, 100), RunLengths.fixed(100)).limit().bySize();
    assertThat(new double[] {two[100], two[200]})
        .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
    for (int batch : new int[] {100, 140}) {
      double[] three =
          new Theory(new ThreeSize(240, batch), RunLengths.fixed(batch)).limit().bySize();
      assertThat(new double[] {three[batch / 2], three[batch], three[3 * batch / 2]})
          .containsExactly(new double[] {2 / 9.0, 3 / 9.0, 4 / 9.0}, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,even,0.672314", "60,even,0.583333", "80,deferred,0.777778", "94,two-size,0.5875",
        "120,two-size,0.75",
    "121,three-size,0.560185", "160,three-size,0.740741", "161,deferred,0.670833",
        "241,deferred,0.6625", "480,deferred,0.829167"
  })
  void guaranteedTakesTheBestRowOfTheTable(int batch, String policy, double bound) {
    PaperRow best = PaperRow.best(240, batch);
    assertThat(best.policy()).isEqualTo(policy);
    assertThat(best.bound(240, batch)).isCloseTo(bound, within(1e-6));
  }

  @Test
  void someRowCoversEveryBatchAtEveryCapacity() {
    for (int capacity = 2; capacity <= 130; capacity++) {
      for (int batch = 1; batch <= 2 * capacity; batch++) {
        assertThat(PaperRow.best(capacity, batch).bound(capacity, batch)).isBetween(0.1, 1.0);
      }
    }
  }

  private static double harmonic(int terms) {
    return IntStream.rangeClosed(1, terms).mapToDouble(k -> 1.0 / k).sum();
  }
}
