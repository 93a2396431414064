package org.leafbench.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.policy.Deferred;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.Oblivious;
import org.leafbench.policy.Optimal;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

class CutterTest {
  private static final RunLengths BATCH = RunLengths.fixed(37);

  static List<LocalRule> rules() {
    return List.of(
        new Oblivious(12, Oblivious.Limits.FOUND), new Deferred(12), new Optimal(12, BATCH));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void attemptsThatFailChangeNothing(LocalRule rule) {
    Keys keys = Workloads.batched().generate(BATCH, 3700, 1);
    Leaves leaves = new Leaves(keys.size());
    RankGap gap = new RankGap(keys, leaves);
    Cutter cutter = Cutter.of(rule);
    cutter.expect(keys, keys.size());
    for (int index = 0; index < keys.size(); index++) {
      int leaf = gap.moveTo(index);
      Cutter.Cut failed = cutter.attempt(index, gap);
      Cutter.Cut cut = cutter.attempt(index, gap);
      assertThat(cut).isEqualTo(failed);
      leaves.add(leaf, keys.get(index));
      if (cut != null) {
        leaves.split(leaf, cut.left(), gap.fenceOf(cut));
      }
      cutter.inserted();
    }

    assertThat(leaves.sizes()).isEqualTo(Replay.of(rule, keys).leafSizes());
  }

  /** Deletes leave fences between keys that are neighbours, and a run then lies in two leaves. */
  @Test
  void aRunEndsAtAFenceWhoseKeyIsGone() {
    Keys keys = Keys.of(new int[] {1, 3, 4, 0, 2, 5, 6}, 3);
    Leaves leaves = new Leaves(keys.size());
    leaves.add(0, 0);
    leaves.add(0, 5);
    leaves.add(0, 6);
    leaves.split(0, 1, 2);
    BatchInserter inserter = new BatchInserter(new Deferred(2), keys, leaves);
    for (int index = 0; index < 3; index++) {
      inserter.insert(index);
    }

    assertThat(leaves.sizes()).containsExactly(2, 2, 2);
  }
}
