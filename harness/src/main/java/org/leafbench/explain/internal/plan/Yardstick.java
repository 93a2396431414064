package org.leafbench.explain.internal.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.explain.internal.thresholds.Thresholds;

/** How large a gain must be to matter, in this database. */
record Yardstick(long databaseBytes, long cacheBytes, @Nullable Long named) {
  /** Returns the least gain that is worth a step. */
  long least() {
    return named != null ? named : atLeast(Thresholds.DATABASE_SHARE * (double) databaseBytes);
  }

  /** An index that queries use also takes room in the cache, which is scarcer than the disk. */
  long least(List<MeasuredTree> trees) {
    return named == null && cacheBytes > 0 && trees.stream().anyMatch(MeasuredTree::isScanned)
        ? Math.min(least(), atLeast(Thresholds.CACHE_SHARE * (double) cacheBytes))
        : least();
  }

  boolean matters(double bytes, List<MeasuredTree> trees) {
    return bytes > 0 && bytes >= (double) least(trees);
  }

  private static long atLeast(double bytes) {
    return Math.max(Thresholds.LEAST_GAIN, Math.round(bytes));
  }
}
