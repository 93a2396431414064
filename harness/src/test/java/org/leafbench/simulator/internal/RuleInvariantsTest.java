package org.leafbench.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.Deferred;
import org.leafbench.policy.Even;
import org.leafbench.policy.OutOfRangeException;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.ThreeSize;
import org.leafbench.policy.TwoSize;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.RankSet;

/** Watches every rule of the paper after each single key. */
class RuleInvariantsTest {
  private static final Catalog CATALOG = Catalog.standard();
  private static final List<String> POLICIES =
      List.of(
          "even",
          "deferred",
          "fraction:0.25",
          "fraction:0.9",
          "deferred-uneven:0.8",
          "two-size",
          "three-size",
          "guaranteed",
          "innodb",
          "sqlite",
          "optimal",
          "oblivious");

  private static Optional<SplitRule> rule(String policy, int capacity, int batch) {
    try {
      return Optional.of(CATALOG.rule(Choice.parse(policy), capacity, RunLengths.fixed(batch)));
    } catch (OutOfRangeException e) {
      return Optional.empty();
    }
  }

  @Property(seed = "3", tries = 200)
  void everyRuleKeepsEveryKeyInOrderWithinCapacity(
      @ForAll @IntRange(min = 2, max = 24) int capacity,
      @ForAll @IntRange(min = 1, max = 300) int percent,
      @ForAll long seed) {
    int batch = Math.max(1, capacity * percent / 100);
    Keys batched = Workloads.batched().generate(RunLengths.fixed(batch), 20 * batch, seed);
    Keys ragged =
        Keys.of(KeyInserterTest.runsInBothDirections(new Random(seed), 3 * capacity), batch);
    for (String policy : POLICIES) {
      rule(policy, capacity, batch)
          .ifPresent(
              rule -> {
                watch(rule, batched, sizes -> {});
                watch(rule, ragged, sizes -> {});
              });
    }
  }

  @Property(seed = "4", tries = 150)
  void thePapersSizesHoldAfterEachBatch(
      @ForAll @IntRange(min = 4, max = 60) int capacity, @ForAll long seed) {
    Random random = new Random(seed);
    int two = random.nextInt(capacity / 3 + 1, capacity / 2 + 1);
    assertSizes(new TwoSize(capacity, two), two, seed, size -> size == two || size == 2 * two);
    int three = random.nextInt(2 * capacity / 5 + 1, 2 * capacity / 3 + 1);
    assertSizes(
        new ThreeSize(capacity, three),
        three,
        seed,
        size -> size == (three + 1) / 2 || size == three || Math.abs(2 * size - 3 * three) <= 1);
    int any = random.nextInt(1, capacity + 1);
    boolean closedForm = capacity / any % 2 == 1;
    assertSizes(
        new Deferred(capacity),
        any,
        seed,
        size -> closedForm ? size % any == 0 : size >= Math.min(any, capacity / 2));
    int large = random.nextInt(capacity + 1, 4 * capacity);
    assertSizes(new Deferred(capacity), large, seed, size -> size >= capacity / 2);
    assertSizes(new Even(capacity), large, seed, size -> size >= (capacity + 1) / 2);
  }

  /** A run of 4 meets a leaf of 8 at capacity 9, and must leave 4 and 8 wherever it lands. */
  @ParameterizedTest
  @CsvSource({
    "0,BEFORE_LAST_PIECE",
    "1,BETWEEN",
    "2,BETWEEN",
    "3,AFTER_FIRST_PIECE",
    "8,AFTER_FIRST_PIECE"
  })
  void eachCaseOfTargetSplitReachesTheTarget(int before, TargetSplit.Case expected) {
    int[] ranks =
        IntStream.concat(
                IntStream.range(0, 8).map(i -> i < before ? i : i + 4),
                IntStream.range(before, before + 4))
            .toArray();

    Leaves leaves = new Leaves(ranks.length);
    BatchInserter inserter = new BatchInserter(new TwoSize(9, 4), Keys.of(ranks, 4), leaves);
    IntStream.range(0, ranks.length).forEach(inserter::insert);
    assertThat(leaves.sizes()).containsExactly(4, 8);
    assertThat(inserter.casesUsed()).containsExactly(expected);
  }

  @Property(seed = "5", tries = 400)
  void anyPlanIsReachedFromAnyPositionInEitherDirection(
      @ForAll @IntRange(min = 2, max = 9) int capacity,
      @ForAll boolean ascending,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] target = random.ints(random.nextInt(2, 7), 1, capacity + 1).toArray();
    int total = Arrays.stream(target).sum();
    Assume.that(total > capacity);
    int size = random.nextInt(Math.min(capacity, total / 2) + 1);
    int before = random.nextInt(size + 1);
    int run = total - size;
    int[] ranks =
        IntStream.concat(
                IntStream.range(0, run).map(i -> before + (ascending ? i : run - 1 - i)),
                IntStream.range(0, size).map(i -> i < before ? i : i + run))
            .toArray();
    Leaves leaves = new Leaves(total);
    Arrays.stream(ranks, run, total).forEach(key -> leaves.add(0, key));
    Inserter inserter =
        new BatchInserter(new Planned(capacity, target), Keys.of(ranks, run), leaves);
    for (int index = 0; index < run; index++) {
      inserter.insert(index);
      assertThat(Arrays.stream(leaves.sizes()).max().orElseThrow()).isLessThanOrEqualTo(capacity);
    }
    assertThat(leaves.sizes()).isEqualTo(target);
  }

  @Test
  void aPlanThatLosesKeysFails() {
    Keys keys = Keys.of(IntStream.range(0, 9).toArray(), 9);
    assertThatThrownBy(() -> Replay.of(new Planned(5, new int[] {4, 4}), keys))
        .hasMessageContaining("no leaf for 1 keys");
    assertThatThrownBy(() -> Replay.of(new Planned(5, new int[] {6, 3}), keys))
        .hasMessageContaining("a leaf of 6 keys");
  }

  private record Planned(int capacity, int[] target) implements BatchRule {
    @Override
    public void plan(int size, int batch, IntConsumer pieces) {
      Arrays.stream(target).forEach(pieces);
    }
  }

  private static void assertSizes(SplitRule rule, int batch, long seed, IntPredicate allowed) {
    Keys keys = Workloads.batched().generate(RunLengths.fixed(batch), 15 * batch, seed);
    watch(
        rule,
        keys,
        sizes ->
            assertThat(Arrays.stream(sizes).filter(allowed.negate()))
                .as("%s, batch %d", rule, batch)
                .isEmpty());
  }

  /** Checks each leaf's count against the keys so far that lie between its fences. */
  private static void watch(SplitRule rule, Keys keys, Consumer<int[]> afterBatch) {
    Leaves leaves = new Leaves(keys.size());
    Inserter inserter = Inserter.of(rule, keys, leaves);
    BitSet stored = new BitSet();
    for (int index = 0; index < keys.size(); index++) {
      inserter.insert(index);
      stored.set(keys.get(index));
      boolean batchDone = keys.batchEnd(index) == index + 1;
      for (int leaf = 0; leaf != RankSet.NONE; leaf = leaves.next(leaf)) {
        int end = leaves.next(leaf) == RankSet.NONE ? keys.size() : leaves.next(leaf);
        int size = leaves.size(leaf);
        if (size != stored.get(leaf, end).cardinality()
            || size > rule.capacity()
            || (batchDone && size == 0)) {
          throw new AssertionError(rule + " has a leaf of " + size + " after key " + index);
        }
      }
      if (batchDone) {
        afterBatch.accept(leaves.sizes());
      }
    }
  }
}
