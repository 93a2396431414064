package org.leafbench.simulator.internal;

import org.leafbench.policy.KeyRule;
import org.leafbench.policy.Outcomes;
import org.leafbench.workloads.Keys;

/** Inserts under a {@link KeyRule}. What the rule may ask is only worked out if it does ask. */
final class KeyInserter implements Inserter, KeyRule.Overflow {
  private final KeyRule rule;
  private final int capacity;
  private final Keys keys;
  private final Leaves leaves;

  private int overflowingLeaf;
  private int overflowingIndex;
  private int knownRunEnd;
  private int knownRun = 1;

  KeyInserter(KeyRule rule, Keys keys, Leaves leaves) {
    this.rule = rule;
    this.capacity = rule.capacity();
    this.keys = keys;
    this.leaves = leaves;
  }

  @Override
  public void insert(int index) {
    int key = keys.get(index);
    int leaf = leaves.leafOf(key);
    if (leaves.add(leaf, key) > capacity) {
      overflowingLeaf = leaf;
      overflowingIndex = index;
      int left = Outcomes.checkedCut(rule, this);
      leaves.split(leaf, left, leaves.keyAt(leaf, left));
    }
  }

  @Override
  public int position() {
    return leaves.countBelow(overflowingLeaf, keys.get(overflowingIndex)) + 1;
  }

  /** Walks back along the run, but never past the last walk, so long runs stay linear. */
  @Override
  public int run() {
    int index = overflowingIndex;
    if (index != knownRunEnd) {
      int direction = keys.get(index) > keys.get(index - 1) ? 1 : -1;
      while (index > knownRunEnd && continuesRun(index, direction)) {
        index--;
      }
      int before = index == knownRunEnd ? Math.max(1, knownRun * direction) : 1;
      int length = overflowingIndex - index + before;
      knownRun = length == 1 ? 1 : length * direction;
      knownRunEnd = overflowingIndex;
    }
    return knownRun;
  }

  private boolean continuesRun(int index, int direction) {
    int key = keys.get(index);
    return keys.get(index - 1) == (direction > 0 ? leaves.keyBefore(key) : leaves.keyAfter(key));
  }
}
