package org.leafbench.policy;

import org.leafbench.workloads.BadInputException;

/** Decides how the leaves of one capacity split. Rules are immutable and safe to share. */
public sealed interface SplitRule permits LocalRule, NeighbourRule {
  /** The smallest capacity at which a split leaves a choice. */
  int MIN_CAPACITY = 2;

  /** The largest capacity, which lets the simulator keep a leaf's size in 16 bits. */
  int MAX_CAPACITY = 65_535;

  /** Returns the most keys that a leaf holds. */
  int capacity();

  /** Refuses a capacity that no rule can have. */
  static void checkCapacity(int capacity) {
    if (capacity < MIN_CAPACITY || capacity > MAX_CAPACITY) {
      throw new BadInputException("A leaf's capacity is 2 to 65,535 keys, not " + capacity + ".");
    }
  }
}
