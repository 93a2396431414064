package org.leafbench.policy;

/** A rule that sees one key at a time, and cuts a leaf in two when that key overflows it. */
public non-sealed interface KeyRule extends LocalRule {
  /** Returns how many of the {@code capacity() + 1} keys stay on the left: 1 to the capacity. */
  int cut(Overflow overflow);

  /** What can be known when a key overflows a leaf. Valid only during the call to the rule. */
  interface Overflow {
    /** Returns the new key's place among the leaf's keys, from 1 to the capacity plus one. */
    int position();

    /**
     * Returns how many keys in a row, the new one included, were each inserted next to the one
     * before: positive for an ascending run, negative for a descending one, 1 for a lone key.
     */
    int run();
  }
}
