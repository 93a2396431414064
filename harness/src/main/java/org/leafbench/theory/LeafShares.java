package org.leafbench.theory;

import org.leafbench.theory.internal.ExpectedLeaves;

/** What share of the leaves has each size. */
public final class LeafShares {
  private final ExpectedLeaves leaves;

  LeafShares(ExpectedLeaves leaves) {
    this.leaves = leaves;
  }

  /** Returns the shares, indexed by size. They add up to 1. */
  public double[] bySize() {
    return leaves.shares();
  }

  /** Returns keys / (leaves x capacity). */
  public double fill() {
    return leaves.fill();
  }
}
