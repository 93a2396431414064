package org.leafbench.policy;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.run.Catalog;
import org.leafbench.theory.ObliviousSearch;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

class BestRulesTest {
  private static final Catalog CATALOG = Catalog.standard();

  private static double limit(String policy, int capacity, RunLengths batch) {
    return new Theory(CATALOG.rule(Choice.parse(policy), capacity, batch), batch).limit().fill();
  }

  private static boolean isInRange(String policy, int capacity, RunLengths batch) {
    try {
      CATALOG.rule(Choice.parse(policy), capacity, batch);
      return true;
    } catch (OutOfRangeException e) {
      return false;
    }
  }

  private static double worst(String policy, int capacity, IntStream batches) {
    return batches
        .parallel()
        .mapToDouble(batch -> limit(policy, capacity, RunLengths.fixed(batch)))
        .min()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 30, 47})
  void optimalIsNeverBelowAnotherRuleThatOnlySplits(int capacity) {
    Map<RunLengths, Double> optimum =
        RunLengths.parseList("1.." + 3 * capacity + ",geometric:9,uniform:3..40,mix:1@5+60")
            .stream()
            .collect(toMap(batch -> batch, batch -> limit("optimal", capacity, batch)));
    for (String other :
        List.of(
            "even",
            "deferred",
            "fraction:0.7",
            "deferred-uneven:0.67",
            "two-size",
            "three-size",
            "oblivious",
            "postgres")) {
      assertThat(optimum.keySet())
          .as(other)
          .filteredOn(batch -> isInRange(other, capacity, batch))
          .isNotEmpty()
          .allSatisfy(
              batch ->
                  assertThat(limit(other, capacity, batch))
                      .as("%s at batch %s", other, batch)
                      .isPositive()
                      .isLessThan(optimum.get(batch) + 1e-6));
    }
  }

  @Test
  void optimalReachesYaosFillAtEveryBatch() {
    assertThat(worst("optimal", 240, IntStream.rangeClosed(1, 1200))).isGreaterThanOrEqualTo(0.693);
  }

  @ParameterizedTest
  @CsvSource({"240,1,0.60", "101,1,0.58", "406,7,0.58"})
  void obliviousStaysWellAboveOneHalf(int capacity, int step, double least) {
    assertThat(
            worst(
                "oblivious",
                capacity,
                IntStream.iterate(1, batch -> batch <= 5 * capacity, batch -> batch + step)))
        .isGreaterThanOrEqualTo(least);
  }

  @Test
  void theSearchImprovesOnItsStartAndRepeatsWithItsSeed() {
    List<ObliviousSearch.Finding> steps = new ArrayList<>();
    ObliviousSearch.Finding found = new ObliviousSearch(List.of(20), steps::add).run(6, 1);
    assertThat(found.worstFill()).isGreaterThan(steps.get(0).worstFill());
    assertThat(new ObliviousSearch(List.of(20), step -> {}).run(6, 1)).isEqualTo(found);
    assertThat(limit(found.limits().toString(), 20, RunLengths.fixed(found.batch())))
        .isEqualTo(found.worstFill());
  }
}
