package org.leafbench.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leafbench.policy.Even;
import org.leafbench.policy.KeyRule;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Keys;

class KeyInserterTest {
  /** Depends on all that a rule can see. */
  private record Scrambled(int capacity) implements KeyRule {
    @Override
    public int cut(Overflow overflow) {
      return 1 + Math.floorMod(31 * overflow.position() + 7 * overflow.run(), capacity);
    }
  }

  private record Seen(int position, int run) implements KeyRule.Overflow {}

  @Property(seed = "2", tries = 300)
  void givesTheLeavesOfAPlainListOfLists(
      @ForAll @IntRange(min = 2, max = 12) int capacity,
      @ForAll @IntRange(min = 1, max = 30) int longest,
      @ForAll long seed) {
    int[] ranks = runsInBothDirections(new Random(seed), longest);
    KeyRule rule = new Scrambled(capacity);
    assertThat(Replay.of(rule, Keys.of(ranks, 1)).leafSizes()).isEqualTo(plainLeaves(rule, ranks));
  }

  @Test
  void theTimeAverageIsTheMeanFillAfterEachBatch() {
    // Capacity 3, ascending keys in pairs: 2 keys in 1 leaf, 4 in 2, 6 in 3.
    Replay replay = Replay.of(new Even(3), Keys.of(new int[] {0, 1, 2, 3, 4, 5, 6}, 2));
    assertThat(replay.leafSizes()).containsExactly(2, 2, 3);
    assertThat(replay.timeAveragedFill())
        .isCloseTo((2 / 3.0 + 4 / 6.0 + 6 / 9.0 + 7 / 9.0) / 4, within(1e-12));
  }

  static int[] runsInBothDirections(Random random, int longest) {
    List<Integer> order = new ArrayList<>();
    while (order.size() < 200) {
      int place = random.nextInt(order.size() + 1);
      boolean ascending = random.nextBoolean();
      for (int i = random.nextInt(longest); i >= 0; i--) {
        order.add(ascending ? place++ : place, order.size());
      }
    }
    return IntStream.range(0, order.size()).map(order::indexOf).toArray();
  }

  private static int[] plainLeaves(KeyRule rule, int[] ranks) {
    List<List<Integer>> leaves = new ArrayList<>(List.of(new ArrayList<>()));
    TreeSet<Integer> stored = new TreeSet<>();
    int run = 1;
    Integer last = -1;
    for (int key : ranks) {
      if (last.equals(stored.lower(key))) {
        run = Math.max(run, 1) + 1;
      } else {
        run = last.equals(stored.higher(key)) ? Math.min(run, -1) - 1 : 1;
      }
      stored.add(key);
      last = key;
      int at = leaves.size() - 1;
      while (at > 0 && leaves.get(at).get(0) > key) {
        at--;
      }
      List<Integer> leaf = leaves.get(at);
      leaf.add(key);
      Collections.sort(leaf);
      if (leaf.size() > rule.capacity()) {
        List<Integer> right =
            leaf.subList(rule.cut(new Seen(leaf.indexOf(key) + 1, run)), leaf.size());
        leaves.add(at + 1, new ArrayList<>(right));
        right.clear();
      }
    }
    return leaves.stream().mapToInt(List::size).toArray();
  }
}
