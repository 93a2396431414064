package org.leafbench.simulator.internal;

import org.jspecify.annotations.Nullable;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.KeyRule;
import org.leafbench.policy.LocalRule;
import org.leafbench.workloads.Keys;

/**
 * Carries out a rule for one writer, in a tree that can cut a leaf only when a key overflows it. An
 * engine may attempt an insert several times, so nothing counts until {@link #inserted}.
 */
public interface Cutter {
  /**
   * How a leaf parts.
   *
   * @param left how many of its keys stay on the left, the new one counted if it is among them
   * @param separator the index in the insert order of the key at which the right leaf's range
   *     begins, or {@link #FIRST_KEY}
   */
  record Cut(int left, int separator) {
    /** The range begins at the right leaf's first key. */
    public static final int FIRST_KEY = -1;
  }

  static Cutter of(LocalRule rule) {
    return rule instanceof KeyRule keyRule
        ? new KeyCutter(keyRule)
        : new TargetSplit((BatchRule) rule);
  }

  /**
   * Announces inserts up to the index {@code end}. Only a {@link BatchRule} gets to know of them.
   */
  default void expect(Keys order, int end) {}

  /** Returns the cut that the key at an index calls for, or null unless its leaf is just full. */
  @Nullable Cut attempt(int index, Gap gap);

  /** Says that the last attempt has taken effect, with its cut. */
  void inserted();
}
