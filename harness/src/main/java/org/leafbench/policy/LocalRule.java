package org.leafbench.policy;

/**
 * A rule that looks only at the leaf that a batch hits, and at the batch. Leaves then evolve
 * independently, so the theory and the sampling simulator apply.
 */
public sealed interface LocalRule extends SplitRule permits KeyRule, BatchRule {
  /**
   * Returns the largest leaf that the rule leaves whole; less than the capacity if it cuts early.
   */
  default int largestLeaf() {
    return capacity();
  }
}
