package org.leafbench.theory.internal;

import java.util.Arrays;

/** How many leaves of each size a tree has on average. A size counts live keys. */
public final class ExpectedLeaves {
  private final int capacity;
  private final double[] bySize;
  private double leaves;
  private double keys;

  ExpectedLeaves(int capacity, double[] bySize) {
    this.capacity = capacity;
    this.bySize = bySize;
    for (int size = 0; size < bySize.length; size++) {
      leaves += bySize[size];
      keys += size * bySize[size];
    }
  }

  public double leaves() {
    return leaves;
  }

  public double keys() {
    return keys;
  }

  /** Returns keys / (leaves x capacity). */
  public double fill() {
    return keys() / leaves() / capacity;
  }

  /** Returns the leaves, indexed by size. The array is this tree's own. */
  double[] bySize() {
    return bySize;
  }

  /** Returns the shares of the leaves, indexed by size. They add up to 1. */
  public double[] shares() {
    return Arrays.stream(bySize).map(count -> count / leaves).toArray();
  }
}
