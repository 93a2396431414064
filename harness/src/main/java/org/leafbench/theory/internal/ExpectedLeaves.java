package org.leafbench.theory.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How many leaves of each size a tree has on average. A size counts live keys. */
public final class ExpectedLeaves {
  private final int capacity;
  private final double[] bySize;

  ExpectedLeaves(int capacity, double[] bySize) {
    this.capacity = capacity;
    this.bySize = bySize;
  }

  public double leaves() {
    return Arrays.stream(bySize).sum();
  }

  public double keys() {
    return IntStream.range(1, bySize.length).mapToDouble(size -> size * bySize[size]).sum();
  }

  /** Returns keys / (leaves x capacity). */
  public double fill() {
    return keys() / leaves() / capacity;
  }

  /** Returns the shares of the leaves, indexed by size. They add up to 1. */
  public double[] shares() {
    double total = leaves();
    return Arrays.stream(bySize).map(leaves -> leaves / total).toArray();
  }
}
