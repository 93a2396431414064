package org.leafbench.theory;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What share of the leaves has each size. */
public final class LeafShares {
  private final double[] shares;

  /** Takes the number of leaves, on any scale, of each of the sizes. */
  LeafShares(int capacity, int[] sizes, double[] leaves) {
    shares = new double[capacity + 1];
    double total = Arrays.stream(leaves).sum();
    for (int i = 0; i < sizes.length; i++) {
      shares[sizes[i]] = leaves[i] / total;
    }
  }

  /** Returns the shares, indexed by size. They add up to 1. */
  public double[] bySize() {
    return shares.clone();
  }

  /** Returns keys / (leaves x capacity). */
  public double fill() {
    int capacity = shares.length - 1;
    return IntStream.rangeClosed(1, capacity).mapToDouble(size -> size * shares[size]).sum()
        / capacity;
  }
}
