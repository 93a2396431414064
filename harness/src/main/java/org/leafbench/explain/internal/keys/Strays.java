package org.leafbench.explain.internal.keys;

import java.util.Arrays;
import java.util.Optional;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * Mends an insert order in which a few rows are out of place, as short rows are that a table has
 * tucked into its earlier pages. Left there, one of them turns all the appends before it into
 * inserts below it, which an engine splits quite differently.
 */
public final class Strays {

  private Strays() {}

  /**
   * Moves each row that came long before or after its neighbours to theirs.
   *
   * @param rowByRank the place of each key in the insert order
   * @return the same for the mended order, unless no row or too many were out of place
   */
  public static Optional<int[]> putBack(int[] rowByRank) {
    int size = rowByRank.length;
    long[] places = new long[size];
    int strays = 0;
    for (int rank = 0; rank < size; rank++) {
      int[] near =
          Arrays.copyOfRange(
              rowByRank,
              Math.max(0, rank - Thresholds.NEIGHBOURS),
              Math.min(size, rank + Thresholds.NEIGHBOURS + 1));
      int own = rowByRank[rank];
      int before = rank == 0 ? own : (int) (places[rank - 1] >> Integer.SIZE);
      boolean descends = near[0] > near[near.length - 1];
      Arrays.sort(near);
      int median = near[near.length / 2];
      boolean stray =
          Math.abs(own - median) > Thresholds.TOGETHER
              && Math.abs(before - median) <= Thresholds.TOGETHER;
      strays += stray ? 1 : 0;
      // A stray follows the key before it, which the rank in the low half sees to.
      places[rank] = (long) (stray ? before - (descends ? 1 : 0) : own) << Integer.SIZE | rank;
    }
    if (strays == 0 || strays > Thresholds.FEW_STRAYS * size) {
      return Optional.empty();
    }
    Arrays.sort(places);
    int[] mended = new int[size];
    for (int row = 0; row < size; row++) {
      mended[(int) places[row]] = row;
    }
    return Optional.of(mended);
  }
}
