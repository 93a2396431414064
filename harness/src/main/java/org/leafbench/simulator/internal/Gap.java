package org.leafbench.simulator.internal;

/**
 * The place in a leaf that a key is about to take. It is all that a {@link Cutter} sees of a tree.
 */
public interface Gap {
  /** Counts the leaf's keys, without the new one. */
  int size();

  /** Counts those of them that are less than the new key. */
  int head();

  /** Tells whether a later key, by its index in the insert order, falls into this same gap. */
  boolean holds(int index);

  /**
   * Returns 1 if the writer's previous key is directly below the new one, -1 if it is directly
   * above, and otherwise 0. It may lie in another leaf.
   */
  int direction();
}
