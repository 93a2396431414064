package org.leafbench.simulator.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Set;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.Outcomes;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.RankSet;

/**
 * Inserts under a {@link BatchRule}, key by key, with the paper's TargetSplit extended to many
 * leaves: each time the run meets a full leaf, one of the planned pieces is cut off.
 *
 * <p>A batch whose keys do not lie together counts as several runs, and the rule is told of each.
 */
final class BatchInserter implements Inserter {
  /** The three cases of TargetSplit, by where the new key falls. */
  enum Case {
    AFTER_FIRST_PIECE,
    BEFORE_LAST_PIECE,
    BETWEEN
  }

  private final int capacity;
  private final int largestLeaf;
  private final Outcomes outcomes;
  private final Keys keys;
  private final Leaves leaves;
  private final Set<Case> casesUsed = EnumSet.noneOf(Case.class);

  /** The sizes that the leaf under the run is still to be cut into, left to right. */
  private final Deque<Integer> pieces = new ArrayDeque<>();

  private int runEnd;
  private boolean ascending;

  /** The leaf that holds the remaining pieces. */
  private int planned;

  BatchInserter(BatchRule rule, Keys keys, Leaves leaves) {
    this.capacity = rule.capacity();
    this.largestLeaf = rule.largestLeaf();
    this.outcomes = new Outcomes(rule);
    this.keys = keys;
    this.leaves = leaves;
  }

  @Override
  public void insert(int index) {
    int key = keys.get(index);
    int leaf = leaves.leafOf(key);
    if (index == runEnd) {
      startRun(index, leaf);
    }
    if (leaves.size(leaf) == capacity) {
      casesUsed.add(targetSplit(index));
      leaf = leaves.leafOf(key);
    }
    leaves.add(leaf, key);
    // Pieces that no overflow called for are cut once all their keys are there.
    while (index == runEnd - 1 && pieces.size() > 1) {
      int last = pieces.removeLast();
      cutBefore(leaves.size(planned) - last);
    }
  }

  Set<Case> casesUsed() {
    return casesUsed;
  }

  private void startRun(int index, int leaf) {
    int batchEnd = keys.batchEnd(index);
    runEnd = index + 1;
    ascending = runEnd == batchEnd || keys.get(runEnd) > keys.get(index);
    if (runEnd < batchEnd) {
      int wall = ascending ? leaves.keyAfter(keys.get(index)) : leaves.keyBefore(keys.get(index));
      while (runEnd < batchEnd && continuesRun(keys.get(runEnd - 1), keys.get(runEnd), wall)) {
        runEnd++;
      }
    }
    planned = leaf;
    pieces.clear();
    if (leaves.size(leaf) + runEnd - index > largestLeaf) {
      outcomes.of(leaves.size(leaf), 0, runEnd - index, pieces::addLast);
    }
  }

  private boolean continuesRun(int previous, int key, int wall) {
    return ascending
        ? key > previous && (key < wall || wall == RankSet.NONE)
        : key < previous && key > wall;
  }

  private Case targetSplit(int index) {
    int head = leaves.countBelow(planned, keys.get(index));
    int tail = capacity - head;
    if (head >= pieces.getFirst()) {
      int first = pieces.removeFirst();
      int leastToCome = keys.get(ascending ? index : runEnd - 1);
      cutOffLeft(first, head > first ? leaves.keyAt(planned, first) : leastToCome);
      return Case.AFTER_FIRST_PIECE;
    }
    if (tail >= pieces.getLast()) {
      cutBefore(capacity - pieces.removeLast());
      return Case.BEFORE_LAST_PIECE;
    }
    // The leaf parts at the new key. The run tops up the side it starts from, then crosses over.
    if (ascending) {
      cutOffLeft(head, keys.get(index + pieces.removeFirst() - head));
    } else {
      leaves.split(planned, head, keys.get(index + pieces.removeLast() - tail - 1));
    }
    return Case.BETWEEN;
  }

  private void cutOffLeft(int left, int fence) {
    leaves.split(planned, left, fence);
    planned = fence;
  }

  private void cutBefore(int place) {
    leaves.split(planned, place, leaves.keyAt(planned, place));
  }
}
