package org.leafbench.theory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.TypedWorkload;

class SolverTest {
  private static final int TRIALS = 40;

  /** Student's t passes this with a chance of about 1e-5 at 39 degrees of freedom. */
  private static final double STANDARD_ERRORS = 5;

  private static Churn random(String ratio, long preload) {
    return Churn.parseList("random:" + ratio).get(0).with(preload, 0L);
  }

  private static Solver even(int capacity, int batch, Churn churn) {
    return Solver.fromEmpty(new Even(capacity), RunLengths.fixed(batch), churn);
  }

  /** The figures are those of an independent solver. Johnson and Shasha give 39% for the first. */
  @ParameterizedTest
  @CsvSource({
    "19,1,1,0.39349454",
    "48,25,1,0.23260053",
    "48,100,0.5,0.31055557",
    "406,1,0.95,0.64682676"
  })
  void limitsMatchKnownFigures(int capacity, int batch, String ratio, double fill) {
    assertThat(even(capacity, batch, random(ratio, 1)).limit().fill())
        .isCloseTo(fill, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"2,1,0.3", "7,3,1", "20,11,0.01", "33,90,0.999", "64,1,1"})
  void limitsSolveTheDenseSystem(int capacity, int batch, String ratio) {
    Churn churn = random(ratio, 1);
    assertThat(even(capacity, batch, churn).limit().fill())
        .isCloseTo(
            new DenseModel(capacity, batch, 0, 0).limitFill(churn.ratio() * batch), within(1e-10));
  }

  /** Only a tree that grows under deletes is not followed exactly. */
  @ParameterizedTest
  @CsvSource({
    "20,1,1,7,2000,0,1e-9",
    "20,1,1,21,20000,0,1e-9",
    "20,1,1,300,60000,0,1e-9",
    "20,11,1,500,110000,0,1e-9",
    "24,200,1,10,40000,0,1e-9",
    "20,7,0.5,0,280,0,1e-9",
    "20,7,0.3,45,280,0,1e-9",
    "20,1,0.999,0,60000,0,1e-4",
    "20,1,0.95,0,60000,0,1e-4",
    "20,11,0.5,1000,220000,0,1e-4",
    "9,40,0.97,0,200000,0,1e-4",
    "20,1,0,0,4000,18,1e-9",
    "20,3,1,0,12000,18,1e-9",
    "20,3,0.5,100,12000,10,1e-4"
  })
  void everyCheckpointIsWhatSingleKeysGive(
      int capacity,
      int batch,
      String ratio,
      long preload,
      long inserts,
      int rebuiltTo,
      double error) {
    Churn churn = random(ratio, rebuiltTo > 0 ? preload + 1 : preload);
    DenseModel model = new DenseModel(capacity, batch, rebuiltTo, rebuiltTo > 0 ? 100 : 0);
    long[] stops = LongStream.rangeClosed(1, 20).map(i -> i * inserts / 20).toArray();
    List<ExpectedLeaves> trees =
        Solver.from(model.leaves.clone(), new Even(capacity), RunLengths.fixed(batch), churn)
            .after(stops);
    long inserted = 0;
    long deleted = 0;
    for (int i = 0; i < stops.length; i++) {
      while (inserted < stops[i]) {
        model.insertBatch();
        for (inserted += batch; deleted < churn.randomDeletes(inserted); deleted++) {
          model.deleteKey();
        }
      }
      double leaves = Arrays.stream(model.leaves).sum();
      assertThat(trees.get(i).leaves() / leaves).isCloseTo(1, within(error));
      assertThat(trees.get(i).fill()).isCloseTo(model.fill(), within(error));
      assertThat(trees.get(i).shares())
          .containsExactly(
              Arrays.stream(model.leaves).map(count -> count / leaves).toArray(), within(error));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "even,48,1,0.5,0",
    "even,20,1,1,1000",
    "even,48,25,1,110",
    "even,47,25,0.95,0",
    "even,20,70,1,3000",
    "deferred,48,12,0.8,500",
    "fraction:0.75,47,30,1,2000",
    "deferred-uneven:0.7,48,10,0.9,0",
    "two-size,48,20,0.5,0",
    "three-size,48,21,1,2000",
    "guaranteed,48,25,0.25,0",
    "optimal,48,25,1,2000",
    "oblivious,20,70,0.5,0",
    "postgres,48,13,0.9,2000",
    "even,48,geometric:20,1,4000",
    "deferred,48,uniform:5..70,0.5,0"
  })
  void replayGivesTheExpectedLeaves(
      String policy, int capacity, String lengths, String ratio, long preload) {
    RunLengths batch = RunLengths.parseList(lengths).get(0);
    SplitRule rule = Catalog.standard().rule(Choice.parse(policy), capacity, batch);
    Churn churn = random(ratio, preload);
    int inserts = (int) batch.wholeBatches(12_000);
    SummaryStatistics all = new SummaryStatistics();
    SummaryStatistics small = new SummaryStatistics();
    for (int seed = 0; seed < TRIALS; seed++) {
      Keys keys = TypedWorkload.of(Workloads.batched()).under(churn).generate(batch, inserts, seed);
      RuleTree tree = new RuleTree(rule, DeleteRule.FREE, keys, churn.draw(keys, seed));
      tree.growTo(inserts);
      all.addValue(tree.leaves().count());
      small.addValue(
          (double)
              Arrays.stream(tree.leaves().sizes()).filter(size -> size < capacity / 2).count());
    }
    ExpectedLeaves expected = Solver.fromEmpty(rule, batch, churn).after(inserts).get(0);
    assertMean(all, expected.leaves());
    assertMean(small, expected.leaves() * Arrays.stream(expected.shares(), 0, capacity / 2).sum());
  }

  private static void assertMean(SummaryStatistics counts, double expected) {
    assertThat(counts.getMean())
        .isCloseTo(expected, within(STANDARD_ERRORS * Math.sqrt(counts.getVariance() / TRIALS)));
  }

  @ParameterizedTest
  @CsvSource({"48,1,5000,100000", "48,25,2000,300", "200,7,150,5000", "5,2,400,9000"})
  void aProjectionGivesWhatLeapsGive(int capacity, int batch, int keys, long batches) {
    double[] rebuilt = new double[capacity + 1];
    rebuilt[5] = keys / 5.0;
    Transitions transitions =
        new Transitions(new Even(capacity), RunLengths.fixed(batch), true, rebuilt);
    DMatrixSparseCSC matrix = Deletes.afterBatch(transitions, keys, batch, batch);
    double[] leapt = transitions.start.clone();
    double[] projected = transitions.start.clone();
    new ManySteps(matrix, 0).advance(leapt, keys, batches);
    assertThat(new Projection(matrix, transitions.sizes, keys, 0, batches).advance(projected))
        .isTrue();
    assertThat(Arrays.stream(projected).map(perKey -> perKey * keys).toArray())
        .containsExactly(leapt, within(1e-9 * keys));
  }

  @ParameterizedTest
  @CsvSource({"406,1,1", "48,25,1", "48,25,0.95"})
  void aLargeOldTreeIsAtTheLimit(int capacity, int batch, String ratio) {
    Solver solver = even(capacity, batch, random(ratio, 1_000_000_000));
    assertThat(solver.after(1_000_000_000_000_000L).get(0).fill())
        .isCloseTo(solver.limit().fill(), within(1e-7));
  }

  @Test
  void leavesThatTheRuleCouldNotHoldAreRefused() {
    assertThatThrownBy(
            () ->
                Solver.from(
                    new double[] {0, 0, 0, 5}, new Even(2), RunLengths.fixed(1), Churn.NONE))
        .hasMessageContaining("of size 3");
  }
}
