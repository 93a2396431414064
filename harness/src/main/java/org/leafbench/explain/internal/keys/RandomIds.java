package org.leafbench.explain.internal.keys;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Values;

/**
 * Tells random ids and hashes by their look, since those arrive at random places whatever the order
 * of their rows. Their first character takes at least sixteen values, all about equally often, and
 * so does their second. Ids that begin with a time or a counter do not look like that.
 */
public final class RandomIds {

  private RandomIds() {}

  /** Tells whether the first column holds such ids. */
  public static boolean lead(KeyRows rows) {
    if (rows.design().part(0).type().isNumber() || rows.size() < Thresholds.ID_ROWS) {
      return false;
    }
    Values values = rows.columns().get(0);
    return isEven(values, rows.size(), 0) && isEven(values, rows.size(), 1);
  }

  /** A sample of ranges has the same first characters, but not equally often. */
  private static boolean isEven(Values values, int size, int offset) {
    int[] counts = new int[256];
    for (int row = 0; row < size; row++) {
      if (values.isNull(row) || values.width(row) < Thresholds.ID_BYTES) {
        return false;
      }
      counts[values.bytes(row)[offset] & 0xFF]++;
    }
    IntSummaryStatistics seen =
        Arrays.stream(counts).filter(count -> count > 0).summaryStatistics();
    double mean = seen.getAverage();
    return seen.getCount() >= Thresholds.ID_DIGITS
        && seen.getMax()
            <= Thresholds.ID_UNEVENNESS * mean + Thresholds.ID_DEVIATIONS * Math.sqrt(mean);
  }
}
