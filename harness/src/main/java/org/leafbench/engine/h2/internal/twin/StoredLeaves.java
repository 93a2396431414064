package org.leafbench.engine.h2.internal.twin;

import java.util.Arrays;
import org.leafbench.simulator.internal.Leaves;
import org.leafbench.workloads.internal.RankSet;

/** What {@link StoredPages} knows of each leaf, by its fence. */
final class StoredLeaves {
  private final Leaves leaves;
  private final int[] numbers;
  private final RankSet changed;

  /** Leaves whose parent is known to have changed, and so every page above that too. */
  private final RankSet belowChanged;

  /** By rank. To work them out again at each split would take longer than the inserts. */
  private final int[] entryBytes;

  /** The bytes of a leaf's keys and values, by its number. */
  private int[] payloads = new int[64];

  /** Starts with one leaf, which has the number 0 and is not yet written. */
  StoredLeaves(Leaves leaves, int bound) {
    this.leaves = leaves;
    numbers = new int[bound + 1];
    changed = new RankSet(bound + 1);
    belowChanged = new RankSet(bound + 1);
    entryBytes = new int[bound];
    changed.add(0);
  }

  int number(int leaf) {
    return numbers[leaf];
  }

  int payload(int leaf) {
    return payloads[numbers[leaf]];
  }

  void add(int leaf, int rank, int bytes) {
    entryBytes[rank] = bytes;
    payloads[numbers[leaf]] += bytes;
  }

  void remove(int leaf, int rank) {
    payloads[numbers[leaf]] -= entryBytes[rank];
  }

  boolean hasChanged(int leaf) {
    return changed.contains(leaf);
  }

  boolean isBelowChanged(int leaf) {
    return belowChanged.contains(leaf);
  }

  void noteChange(int leaf) {
    changed.add(leaf);
  }

  void noteChangeAbove(int leaf) {
    belowChanged.add(leaf);
  }

  /** Notes that a leaf's parent is written, and the leaf too if it has changed. */
  void noteCommit(int leaf) {
    changed.remove(leaf);
    belowChanged.remove(leaf);
  }

  /** Notes that a changed leaf was split at this fence, and gives the new one its number. */
  void split(int leaf, int fence, int number) {
    if (number >= payloads.length) {
      payloads = Arrays.copyOf(payloads, 2 * number);
    }
    numbers[fence] = number;
    changed.add(fence);
    payloads[number] = leaves.weigh(fence, entryBytes);
    payloads[numbers[leaf]] -= payloads[number];
  }

  /** Lets a leaf go by another fence. */
  void move(int leaf, int fence) {
    numbers[fence] = numbers[leaf];
    if (hasChanged(leaf)) {
      changed.add(fence);
    } else {
      changed.remove(fence);
    }
    // It may lie deeper than the leaf whose fence it takes.
    belowChanged.remove(fence);
  }
}
