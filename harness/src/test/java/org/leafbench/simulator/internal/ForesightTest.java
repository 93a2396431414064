package org.leafbench.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

class ForesightTest {
  private static final int CAPACITY = 12;

  /**
   * Two streams share a prefix that stops inside a run. In one the run ends there; in the other it
   * goes on. The rules are told of the different batches too.
   */
  private static boolean seesAhead(String policy, int prefix, long seed) {
    int batch = 20;
    Keys longer = Workloads.batched().generate(RunLengths.fixed(batch), 400, seed);
    int[] sorted = IntStream.range(0, prefix).map(longer::get).sorted().toArray();
    Keys shorter =
        Keys.of(
            IntStream.range(0, prefix)
                .map(index -> Arrays.binarySearch(sorted, longer.get(index)))
                .toArray(),
            3);
    return !Arrays.equals(
        leavesAfter(policy, longer, batch, prefix), leavesAfter(policy, shorter, 3, prefix));
  }

  private static int[] leavesAfter(String policy, Keys keys, int batch, int prefix) {
    Leaves leaves = new Leaves(keys.size());
    Inserter inserter =
        Inserter.of(
            Catalog.standard().rule(Choice.parse(policy), CAPACITY, RunLengths.fixed(batch)),
            keys,
            leaves);
    IntStream.range(0, prefix).forEach(inserter::insert);
    return leaves.sizes();
  }

  @Property(seed = "8", tries = 200)
  void obliviousGivesTheSameLeavesWhateverComesNext(
      @ForAll @IntRange(min = 1, max = 399) int prefix, @ForAll long seed) {
    assertThat(seesAhead("oblivious", prefix, seed)).isFalse();
  }

  @Test
  void theSameCheckCatchesARuleThatDoesSeeAhead() {
    assertThat(seesAhead("optimal", 210, 1)).isTrue();
  }
}
