package org.leafbench.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.policy.Even;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.Postgres;
import org.leafbench.run.Catalog;
import org.leafbench.theory.LeafShares;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

/** Replay, sampling and theory are three separate readings of one rule. */
class AgreementTest {
  private static final int TRIALS = 60;

  /** Student's t passes this with a chance below 1e-5 at 59 degrees of freedom. */
  private static final double STANDARD_ERRORS = 5;

  @ParameterizedTest
  @CsvSource({
    "even,48,1",
    "even,48,24",
    "even,47,12",
    "even,20,70",
    "deferred,48,12",
    "deferred,48,24",
    "deferred,20,53",
    "fraction:0.25,48,9",
    "fraction:0.75,47,30",
    "deferred-uneven:0.7,48,10",
    "two-size,48,20",
    "three-size,48,21",
    "three-size,48,30",
    "three-size,47,31",
    "guaranteed,48,25",
    "guaranteed,48,11",
    "optimal,48,25",
    "optimal,48,7",
    "optimal,20,53",
    "oblivious,48,25",
    "oblivious,20,70",
    "even,48,geometric:20",
    "deferred,48,uniform:5..70",
    "optimal,48,floor:20+5",
    "oblivious,48,mix:1@9+100"
  })
  void replayAndSamplingGiveTheExpectedLeaves(String policy, int capacity, String lengths) {
    RunLengths batch = RunLengths.parseList(lengths).get(0);
    LocalRule rule = (LocalRule) Catalog.standard().rule(Choice.parse(policy), capacity, batch);
    int keys = (int) batch.wholeBatches(30_000);
    LeafShares expected = new Theory(rule, batch).at(keys);
    assertAgrees(
        expected,
        keys,
        capacity,
        seed -> Replay.of(rule, Workloads.batched().generate(batch, keys, seed)));
    assertAgrees(expected, keys, capacity, seed -> Sampler.of(rule, batch, keys, seed));
  }

  @ParameterizedTest
  @CsvSource({"90,1", "90,13", "90,25", "30,7", "100,200"})
  void theoryFollowsPostgresRightmostLeaf(int fillFactor, int length) {
    Postgres rule = new Postgres(48, fillFactor);
    RunLengths batch = RunLengths.fixed(length);
    // Few keys, so that the rightmost leaf matters.
    int keys = (int) batch.wholeBatches(20 * length + 100);
    assertAgrees(
        new Theory(rule, batch).at(keys),
        keys,
        48,
        seed -> Replay.of(rule, Workloads.batched().generate(batch, keys, seed)));
  }

  @Test
  void theSamplersTimeAverageIsTheMeanFillAfterEachBatch() {
    Sampler sampler = new Sampler(new Even(10), RunLengths.fixed(3), 300, 1);
    double sum = 0;
    for (int keys = 3; keys <= 300; keys += 3) {
      sampler.growTo(keys);
      sum += keys / (10.0 * Arrays.stream(sampler.histogram()).sum());
    }
    assertThat(sampler.timeAveragedFill()).isCloseTo(sum / 100, within(1e-12));
  }

  /** Compares the number of all leaves, and of those in the lower three quarters of the sizes. */
  private static void assertAgrees(
      LeafShares expected, int keys, int capacity, LongFunction<Simulation> grow) {
    List<long[]> histograms =
        LongStream.range(0, TRIALS).mapToObj(grow).map(Simulation::histogram).toList();
    assertThat(histograms)
        .allMatch(
            leaves ->
                IntStream.range(0, leaves.length).mapToLong(size -> size * leaves[size]).sum()
                    == keys);
    for (int end : new int[] {capacity + 1, 3 * capacity / 4}) {
      double[] counts =
          histograms.stream().mapToDouble(leaves -> Arrays.stream(leaves, 0, end).sum()).toArray();
      double mean = Arrays.stream(counts).average().orElseThrow();
      double variance =
          Arrays.stream(counts).map(count -> Math.pow(count - mean, 2)).sum() / (TRIALS - 1);
      double predicted =
          keys / expected.fill() / capacity * Arrays.stream(expected.bySize(), 0, end).sum();
      assertThat(mean)
          .isCloseTo(predicted, within(STANDARD_ERRORS * Math.sqrt(variance / TRIALS) + 1e-6));
    }
  }
}
