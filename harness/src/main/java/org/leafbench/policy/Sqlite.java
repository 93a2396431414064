package org.leafbench.policy;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * SQLite's table B-tree ({@code balance_nonroot}, {@code balance_quick}): an overflowing leaf
 * shares its keys with two siblings, and a leaf is added only when all three are full.
 *
 * <p>SQLite looks only at siblings under the same parent page. This rule knows no parents, which
 * matters for about one leaf in a hundred.
 */
public record Sqlite(int capacity) implements NeighbourRule {
  private static final int SIBLINGS = 3;

  public Sqlite {
    SplitRule.checkCapacity(capacity);
  }

  /** A divider is the greatest key of the leaf to its left. */
  @Override
  public boolean gapsBelongRight() {
    return true;
  }

  @Override
  public void settle(Site site) {
    boolean rightmost = site.size(1) == 0;
    if (rightmost && site.position() > capacity) {
      site.recut(0, capacity, 1);
      return;
    }
    int first = rightmost ? -2 : -1;
    while (site.size(first) == 0) {
      first++;
    }
    int total = IntStream.range(first, first + SIBLINGS).map(site::size).sum();
    // Pack to the left, and then level each pair once, from the right.
    int[] sizes = new int[(total + capacity - 1) / capacity];
    Arrays.setAll(sizes, i -> Math.min(capacity, total - i * capacity));
    for (int i = sizes.length - 1; i > 0; i--) {
      int moved = (sizes[i - 1] - sizes[i]) / 2;
      sizes[i] += moved;
      sizes[i - 1] -= moved;
    }
    site.recut(first, sizes);
  }
}
