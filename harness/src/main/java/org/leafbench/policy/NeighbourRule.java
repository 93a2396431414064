package org.leafbench.policy;

/**
 * A rule that looks beyond one leaf's size, as real engines do: at the siblings, or at the leaf's
 * past. Only replay can carry it out.
 */
public non-sealed interface NeighbourRule extends SplitRule {
  /** Returns the size up to which a leaf takes keys without the rule being asked. */
  default int quietSize() {
    return capacity();
  }

  /** Tells whether a key between two leaves goes to the right one. */
  default boolean gapsBelongRight() {
    return false;
  }

  /** Decides what happens to a leaf that a new key has taken past {@link #quietSize()}. */
  void settle(Site site);

  /** The new key's leaf, at offset 0, and its siblings. Valid only during the call to the rule. */
  interface Site {
    /** Returns a leaf's size, the new key included; 0 if there is no leaf at that offset. */
    int size(int offset);

    /** Returns the new key's place among its leaf's keys, from 1. */
    int position();

    /**
     * Returns 1 if the leaf's previous insert is directly before the new key, -1 if after, or 0.
     */
    int direction();

    /** Reads the one bit that a rule may keep with each leaf. */
    boolean marked(int offset);

    /**
     * Cuts anew as many leaves, from offset {@code first}, as the sizes add up to. Clears marks.
     */
    void recut(int first, int... sizes);

    /** Marks the leaf that {@code sizes[piece]} of the last {@link #recut} made. */
    void mark(int piece);
  }
}
