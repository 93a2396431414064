package org.leafbench.simulator.internal;

import java.util.Set;
import org.leafbench.policy.BatchRule;
import org.leafbench.workloads.Keys;

/** Inserts under a {@link BatchRule}. Unlike an engine, it can also cut a leaf that is not full. */
final class BatchInserter implements Inserter {
  private final Keys keys;
  private final Leaves leaves;
  private final RankGap gap;
  private final TargetSplit cutter;

  BatchInserter(BatchRule rule, Keys keys, Leaves leaves) {
    this.keys = keys;
    this.leaves = leaves;
    this.gap = new RankGap(keys, leaves);
    this.cutter = new TargetSplit(rule);
    cutter.expect(keys, keys.size());
  }

  @Override
  public void insert(int index) {
    int key = keys.get(index);
    int leaf = gap.moveTo(index);
    Cutter.Cut cut = cutter.attempt(index, gap);
    leaves.add(leaf, key);
    if (cut != null) {
      leaves.split(leaf, cut.left(), gap.fenceOf(cut));
      leaf = leaves.leafOf(key);
    }
    cutter.inserted();
    // Pieces that no overflow called for are cut once all their keys are there.
    for (int piece = cutter.takeSparePiece(index);
        piece > 0;
        piece = cutter.takeSparePiece(index)) {
      int left = leaves.size(leaf) - piece;
      leaves.split(leaf, left, leaves.keyAt(leaf, left));
    }
  }

  Set<TargetSplit.Case> casesUsed() {
    return cutter.casesUsed();
  }
}
