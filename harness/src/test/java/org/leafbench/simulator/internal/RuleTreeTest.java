package org.leafbench.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.RankSet;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.TypedWorkload;

class RuleTreeTest {
  private static final List<String> RULES =
      List.of(
          "even",
          "fraction:0.8",
          "deferred",
          "optimal",
          "oblivious",
          "postgres",
          "innodb",
          "sqlite");
  private static final List<String> ORDERS =
      List.of(
          "batched",
          "batched:direction=descending",
          "random",
          "ascending",
          "descending",
          "streams:k=3");
  private static final List<String> CHURNS =
      List.of("random:0.5", "random:1", "window:1", "window:90", "window:40,keep=0.1");

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(tries = 300, seed = "12")
  void theLeavesHoldWhatASortedSetHolds(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int capacity = random.nextInt(8, 25);
    RunLengths batch = RunLengths.fixed(any(List.of(1, 3, 13, 40), random));
    SplitRule rule = Catalog.standard().rule(Choice.parse(any(RULES, random)), capacity, batch);
    Churn churn = Churn.parseList(any(CHURNS, random)).get(0).with(random.nextInt(1, 200), null);
    Keys keys =
        TypedWorkload.of(Workloads.of(Choice.parse(any(ORDERS, random))))
            .under(churn)
            .generate(batch, 600, seed);
    Operations operations = churn.draw(keys, seed);
    RuleTree tree =
        new RuleTree(
            rule, new DeleteRule(any(List.of(0.0, 0.3, 0.5, 1.0), random)), keys, operations);
    TreeSet<Integer> set = new TreeSet<>();

    for (int inserted = 0, deleted = 0; inserted < keys.size(); ) {
      tree.growTo(inserted + 1);
      while (inserted < tree.inserted()) {
        set.add(keys.get(inserted++));
      }
      while (operations.insertsBefore(deleted) <= inserted) {
        assertThat(set.remove(keys.get(operations.row(deleted++)))).isTrue();
      }
      assertHolds(tree.leaves(), set, capacity);
    }
  }

  private static void assertHolds(Leaves leaves, TreeSet<Integer> set, int capacity) {
    List<Integer> inOrder = new ArrayList<>();
    for (int leaf = 0; leaf != RankSet.NONE; leaf = leaves.next(leaf)) {
      int next = leaves.next(leaf);
      // PostgreSQL's rightmost leaf holds one more.
      assertThat(leaves.size(leaf))
          .isBetween(1, capacity + 1)
          .isEqualTo(set.subSet(leaf, next == RankSet.NONE ? Integer.MAX_VALUE : next).size());
      for (int index = 0; index < leaves.size(leaf); index++) {
        inOrder.add(leaves.keyAt(leaf, index));
      }
    }
    assertThat(inOrder).isEqualTo(List.copyOf(set));
  }

  private static RuleTree afterDeleting(DeleteRule onDelete, int size, int... rows) {
    Operations.Builder operations = new Operations.Builder();
    Arrays.stream(rows).forEach(row -> operations.delete(row, 12));
    RuleTree tree =
        new RuleTree(
            new Even(5),
            onDelete,
            Keys.of(IntStream.range(0, size).toArray(), 1),
            operations.build(true));
    tree.growTo(size);
    return tree;
  }

  @Test
  void aLeafIsFreedWhenEmptyOrMergedWhenBelowTheThreshold() {
    // Twelve ascending keys make four leaves of three.
    RuleTree freeing = afterDeleting(DeleteRule.FREE, 12, 0, 1, 2, 6, 7);
    RuleTree merging = afterDeleting(new DeleteRule(0.4), 12, 6, 7);

    assertThat(freeing.leaves().sizes()).containsExactly(3, 1, 3);
    assertThat(freeing.removals()).isEqualTo(new Removals(0, 1));
    assertThat(merging.leaves().sizes()).containsExactly(3, 4, 3);
    assertThat(merging.removals()).isEqualTo(new Removals(1, 0));
  }

  @Test
  void aTreeThatEmptiesFillsAgain() {
    assertThat(
            afterDeleting(DeleteRule.FREE, 18, IntStream.range(0, 12).toArray()).leaves().sizes())
        .containsExactly(3, 3);
  }
}
