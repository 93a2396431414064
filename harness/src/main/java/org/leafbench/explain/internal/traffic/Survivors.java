package org.leafbench.explain.internal.traffic;

import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.internal.key.RowSorter;

/**
 * Which of the numbered rows are still in the index.
 *
 * @param missing the numbers with no entry, from the oldest entry's to the last that was given out
 * @param missingBefore those before the oldest entry's. The numbers may also have begun there.
 * @param window the newest entries, among which most numbers are present; 0 if there are gaps right
 *     up to the newest, as after one purge of rows of all ages
 */
public record Survivors(long missing, long missingBefore, long window) {
  /**
   * Reads the gaps.
   *
   * @param numbers those of the entries that were read
   * @param live the entries of the whole index
   */
  public static Survivors of(Numbering numbering, long[] numbers, long live) {
    double step = (double) numbering.step();
    if (numbers.length == 0) {
      return new Survivors(
          0,
          Math.max(0, Math.round(((double) numbering.last() - (double) numbering.first()) / step)),
          0);
    }
    long[] sorted = RowSorter.sorted(numbers);
    double newest = (double) sorted[sorted.length - 1];
    double span = (Math.max(newest, (double) numbering.last()) - (double) sorted[0]) / step + 1;
    double each = (double) live / sorted.length;
    double before = Math.max(0, ((double) sorted[0] - (double) numbering.first()) / step);

    double best = 0;
    int window = 0;
    for (int count = 1; count <= sorted.length; count++) {
      double back = (newest - (double) sorted[sorted.length - count]) / step + 1;
      double surplus = each * count - Thresholds.WINDOW_DENSITY * back;
      if (surplus > best) {
        best = surplus;
        window = count;
      }
    }
    return new Survivors(
        Math.round(Math.max(0, span - (double) live)),
        Math.round(before),
        Math.round(each * window));
  }
}
