package org.leafbench.simulator.internal;

import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.RankSet;

/**
 * A gap in simulated leaves. One object is moved from key to key, and works out only what is asked.
 */
public final class RankGap implements Gap {
  private final Keys keys;
  private final Leaves leaves;
  private int leaf;
  private int index;
  private int key;

  /**
   * The gap's ranks are from least up to above. Each is {@link RankSet#NONE} until it is needed.
   */
  private int least;

  private int above;

  public RankGap(Keys keys, Leaves leaves) {
    this.keys = keys;
    this.leaves = leaves;
  }

  /** Moves to the key at an index, which is not yet stored, and returns its leaf. */
  public int moveTo(int next) {
    index = next;
    key = keys.get(next);
    leaf = leaves.leafOf(key);
    above = RankSet.NONE;
    least = RankSet.NONE;
    return leaf;
  }

  /** Returns the rank at which a cut starts a new leaf, once the new key is stored. */
  public int fenceOf(Cutter.Cut cut) {
    return cut.separator() == Cutter.Cut.FIRST_KEY
        ? leaves.keyAt(leaf, cut.left())
        : keys.get(cut.separator());
  }

  @Override
  public int size() {
    return leaves.size(leaf);
  }

  @Override
  public int head() {
    return leaves.countBelow(leaf, key);
  }

  /** A gap ends at a key, or at a fence whose key has been deleted. */
  @Override
  public boolean holds(int later) {
    int other = keys.get(later);
    if (other > key) {
      if (above == RankSet.NONE) {
        above = Math.min(orEnd(leaves.keyAfter(key)), orEnd(leaves.next(leaf)));
      }
      return other < above;
    }
    if (least == RankSet.NONE) {
      least = Math.max(leaves.keyBefore(key) + 1, leaf);
    }
    return other >= least;
  }

  private static int orEnd(int rank) {
    return rank == RankSet.NONE ? Integer.MAX_VALUE : rank;
  }

  @Override
  public int direction() {
    if (index == 0) {
      return 0;
    }
    int previous = keys.get(index - 1);
    if (previous < key) {
      return previous == leaves.keyBefore(key) ? 1 : 0;
    }
    return previous == leaves.keyAfter(key) ? -1 : 0;
  }
}
