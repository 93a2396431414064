package org.leafbench.policy;

import java.util.function.IntConsumer;

/** A rule that is told a batch's length before it starts, and plans the leaves that result. */
public non-sealed interface BatchRule extends LocalRule {
  /**
   * Gives the sizes, left to right, that a leaf ends as when a batch hits it. They add up to {@code
   * size + batch}. Only asked when that is more than {@link #largestLeaf()}.
   */
  void plan(int size, int batch, IntConsumer pieces);
}
