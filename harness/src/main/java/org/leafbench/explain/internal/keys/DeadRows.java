package org.leafbench.explain.internal.keys;

import org.leafbench.workloads.internal.key.RankedKeys;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Stands in for an index's dead entries, which no query can see. */
public final class DeadRows {
  private DeadRows() {}

  /**
   * Returns the keys with more rows, which come directly after the first {@code live} in insert
   * order. In key order they are spread evenly among those, each like the live one above it.
   */
  public static TypedKeys among(TypedKeys keys, int live, int dead) {
    if (dead == 0) {
      return keys;
    }
    int[] rowByRank = new int[keys.size() + dead];
    int[] sources = new int[rowByRank.length];
    int[] oldRanks = new int[rowByRank.length];
    int rank = 0;
    int placed = 0;
    for (int oldRank = 0, seen = 0; oldRank < keys.size(); oldRank++) {
      int row = keys.row(oldRank);
      seen += row < live ? 1 : 0;
      for (boolean more = true; more; rank++) {
        more = placed < (long) dead * seen / live;
        rowByRank[rank] = more ? live + placed++ : row < live ? row : row + dead;
        sources[rowByRank[rank]] = row;
        oldRanks[rank] = oldRank;
      }
    }
    return RankedKeys.of(
        keys.rows(),
        row -> sources[row],
        rowByRank,
        each -> oldRanks[each] == 0 ? 0 : keys.sharedParts(oldRanks[each] - 1, oldRanks[each]));
  }
}
