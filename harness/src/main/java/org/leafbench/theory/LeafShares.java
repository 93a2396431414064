package org.leafbench.theory;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What share of the leaves has each size. */
public final class LeafShares {
  private final int capacity;
  private final double[] shares;

  /** Takes the number of leaves, on any scale, of each of the sizes. */
  LeafShares(int capacity, int[] sizes, double[] leaves) {
    this.capacity = capacity;
    shares = new double[Math.max(capacity, Arrays.stream(sizes).max().orElse(0)) + 1];
    double total = Arrays.stream(leaves).sum();
    for (int i = 0; i < sizes.length; i++) {
      shares[sizes[i]] += leaves[i] / total;
    }
  }

  /** Returns the shares, indexed by size. They add up to 1. */
  public double[] bySize() {
    return shares.clone();
  }

  /** Returns keys / (leaves x capacity). */
  public double fill() {

    return IntStream.range(1, shares.length).mapToDouble(size -> size * shares[size]).sum()
        / capacity;
  }
}
