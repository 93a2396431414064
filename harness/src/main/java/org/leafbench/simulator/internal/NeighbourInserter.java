package org.leafbench.simulator.internal;

import java.util.Arrays;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.RankSet;

/** Inserts under a {@link NeighbourRule}. */
final class NeighbourInserter implements Inserter, NeighbourRule.Site {
  private final NeighbourRule rule;
  private final int quietSize;
  private final Keys keys;
  private final Leaves leaves;

  /** One more than the key that each leaf took last; 0 if it has taken none since it was cut. */
  private final int[] lastAtFence;

  private final long[] marks;
  private int key;
  private int leaf;
  private int firstPiece;

  NeighbourInserter(NeighbourRule rule, Keys keys, Leaves leaves) {
    this.rule = rule;
    this.quietSize = rule.quietSize();
    this.keys = keys;
    this.leaves = leaves;
    this.lastAtFence = new int[keys.size() + 1];
    this.marks = new long[keys.size() / Long.SIZE + 1];
  }

  @Override
  public void insert(int index) {
    key = keys.get(index);
    leaf = leaves.leafOf(key);
    if (leaves.add(leaf, key) > quietSize) {
      rule.settle(this);
    }
    lastAtFence[leaf] = key + 1;
  }

  @Override
  public int size(int offset) {
    int other = walk(leaf, offset);
    return other == RankSet.NONE ? 0 : leaves.size(other);
  }

  @Override
  public int position() {
    return leaves.countBelow(leaf, key) + 1;
  }

  @Override
  public int direction() {
    int last = lastAtFence[leaf] - 1;
    if (last < 0) {
      return 0;
    }
    return last == leaves.keyBefore(key) ? 1 : last == leaves.keyAfter(key) ? -1 : 0;
  }

  @Override
  public boolean marked(int offset) {
    int other = walk(leaf, offset);
    return other != RankSet.NONE && (marks[other >>> 6] & 1L << other) != 0;
  }

  @Override
  public void recut(int first, int... sizes) {
    firstPiece = walk(leaf, first);
    int total = Arrays.stream(sizes).sum();
    while (leaves.size(firstPiece) < total && leaves.next(firstPiece) != RankSet.NONE) {
      leaves.joinNext(firstPiece);
    }
    if (leaves.size(firstPiece) != total || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
      throw new IllegalStateException(
          "The split rule cut " + leaves.size(firstPiece) + " keys into " + Arrays.toString(sizes));
    }
    int piece = firstPiece;
    for (int i = 0; i < sizes.length; i++) {
      lastAtFence[piece] = 0;
      marks[piece >>> 6] &= ~(1L << piece);
      if (i < sizes.length - 1) {
        int fence =
            rule.gapsBelongRight()
                ? leaves.keyAt(piece, sizes[i] - 1) + 1
                : leaves.keyAt(piece, sizes[i]);
        leaves.split(piece, sizes[i], fence);
        piece = fence;
      }
    }
    leaf = leaves.leafOf(key);
  }

  @Override
  public void mark(int piece) {
    int other = walk(firstPiece, piece);
    marks[other >>> 6] |= 1L << other;
  }

  private int walk(int from, int steps) {
    int at = from;
    for (int step = 0; step < Math.abs(steps) && at != RankSet.NONE; step++) {
      at = steps > 0 ? leaves.next(at) : leaves.leafOf(at - 1);
    }
    return at;
  }
}
