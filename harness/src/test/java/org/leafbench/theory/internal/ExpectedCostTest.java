package org.leafbench.theory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.policy.Deferred;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.TypedWorkload;

class ExpectedCostTest {
  /** The reference figures came from a separate program, which loops over every batch. */
  @ParameterizedTest
  @CsvSource({
    "even, 48, 1, 60000, 2400, 20060.889, 300, 31538",
    "even, 48, 8, 240000, 4800, 32024.225, 1000, 17450",
    "even, 48, 24, 240000, 4800, 16410.548, 1000, 5844",
    "even, 48, 25, 240000, 4800, 18338.160, 1000, 6337",
    "even, 48, 48, 240000, 4800, 12359.205, 1000, 2995",
    "even, 48, 240, 240000, 4800, 10113.568, 1000, 649",
    "even, 240, 1, 120000, 1200, 32579.117, 200, 42971",
    "even, 240, 60, 1200000, 24000, 24506.404, 1000, 11652",
    "even, 240, 121, 1210000, 24200, 19102.996, 1000, 6699",
    "even, 239, 200, 1200000, 24000, 14027.064, 2000, 2523",
    "deferred, 48, 25, 240000, 4800, 18339.029, 1000, 6340",
    "deferred, 240, 200, 1200000, 24000, 11462.973, 2000, 1804",
  })
  void matchesTheReference(
      String policy,
      int capacity,
      int batch,
      long keys,
      long interval,
      double writes,
      int cache,
      double reads) {
    ExpectedCost cost =
        new ExpectedCost(
            Solver.fromEmpty(rule(policy, capacity), RunLengths.fixed(batch), Churn.NONE),
            keys,
            interval,
            cache);
    assertThat(cost.writes()).isCloseTo(writes, withinPercentage(0.01));
    assertThat(cost.reads()).isCloseTo(reads, withinPercentage(2));
  }

  /**
   * Writes are exact for inserts of one length, and so have no tolerance but four standard errors.
   * Mean lengths, deletes and Che's approximation each get a stated share on top.
   */
  @ParameterizedTest
  @CsvSource({
    "even, 48, 1, none, 2400, 300, 0",
    "even, 48, 25, none, 4800, 500, 0",
    "even, 48, 7, none, 100, 40, 0",
    "deferred, 48, 200, none, 1100, 500, 0",
    "even, 48, geometric:20, none, 5000, 500, 0.005",
    "even, 48, 1, random:0.5, 3000, 300, 0.001",
    "even, 24, 10, random:1, 2000, 200, 0.001",
  })
  void theSimulatorAgrees(
      String policy,
      int capacity,
      String lengths,
      String deletes,
      long interval,
      int cache,
      double bias) {
    int keys = 84_000;
    int trials = 24;
    RunLengths batch = RunLengths.parseList(lengths).get(0);
    Churn churn =
        deletes.equals("none") ? Churn.NONE : Churn.parseList(deletes).get(0).with(20_000, null);
    SplitRule rule = rule(policy, capacity);
    double[] writes = new double[trials];
    double[] reads = new double[trials];
    for (int seed = 0; seed < trials; seed++) {
      Keys order = TypedWorkload.of(Workloads.batched()).under(churn).generate(batch, keys, seed);
      RuleTree tree =
          new RuleTree(
              rule,
              DeleteRule.FREE,
              order,
              churn.draw(order, seed),
              new Metering(interval, CacheSize.ofPages(cache)));
      tree.growTo(keys);
      writes[seed] = tree.cost().pageWrites();
      reads[seed] = tree.cost().pageReads();
    }
    ExpectedCost cost =
        new ExpectedCost(Solver.fromEmpty(rule, batch, churn), keys, interval, cache);
    assertAgrees(writes, cost.writes(), bias);
    assertAgrees(reads, cost.reads(), 0.01);
  }

  @Test
  void aCacheThatHoldsTheWholeTreeReadsNothing() {
    Solver solver = Solver.fromEmpty(new Even(48), RunLengths.fixed(1), Churn.NONE);
    assertThat(new ExpectedCost(solver, 24_000, 0, 1000).reads()).isZero();
  }

  @Test
  void aCheckpointAfterEachKeyWritesOneLeafAndEachNewOne() {
    Solver solver = Solver.fromEmpty(new Even(48), RunLengths.fixed(1), Churn.NONE);
    long keys = 1_000_000_000;
    assertThat(new ExpectedCost(solver, keys, 1, 0).writes())
        .isCloseTo(keys + solver.after(keys).get(0).leaves() - 1, withinPercentage(1e-4));
  }

  private static void assertAgrees(double[] simulated, double expected, double bias) {
    double error = Math.sqrt(StatUtils.variance(simulated) / simulated.length);
    assertThat(StatUtils.mean(simulated)).isCloseTo(expected, within(4 * error + bias * expected));
  }

  private static SplitRule rule(String policy, int capacity) {
    return policy.equals("even") ? new Even(capacity) : new Deferred(capacity);
  }
}
