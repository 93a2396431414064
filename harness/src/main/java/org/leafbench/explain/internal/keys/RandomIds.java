package org.leafbench.explain.internal.keys;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Values;

/**
 * Tells random ids and hashes by their look, since those arrive at random places whatever the order
 * of their rows. Their first character takes at least sixteen values, all about equally often, and
 * so does their second. Ids that begin with a time or a counter do not look like that.
 */
public final class RandomIds {
  private static final int DIGITS = 16;

  /** With 25 rows to a value, a count has a standard deviation of a fifth. */
  private static final int LEAST_ROWS = 25 * DIGITS;

  private RandomIds() {}

  /** Tells whether the first column holds such ids. */
  public static boolean lead(KeyRows rows) {
    if (rows.design().part(0).type().isNumber() || rows.size() < LEAST_ROWS) {
      return false;
    }
    Values values = rows.columns().get(0);
    return isEven(values, rows.size(), 0) && isEven(values, rows.size(), 1);
  }

  /** A sample of ranges has the same first characters, but not equally often. */
  private static boolean isEven(Values values, int size, int offset) {
    int[] counts = new int[256];
    for (int row = 0; row < size; row++) {
      if (values.isNull(row) || values.width(row) < DIGITS) {
        return false;
      }
      counts[values.bytes(row)[offset] & 0xFF]++;
    }
    IntSummaryStatistics seen =
        Arrays.stream(counts).filter(count -> count > 0).summaryStatistics();
    double mean = seen.getAverage();
    return seen.getCount() >= DIGITS && seen.getMax() <= 2 * mean + 5 * Math.sqrt(mean);
  }
}
