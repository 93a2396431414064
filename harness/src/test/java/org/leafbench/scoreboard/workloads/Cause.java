package org.leafbench.scoreboard.workloads;

import java.util.Locale;

/** The causes that {@code explain} can give, but for {@code unknown}, which is never the truth. */
public enum Cause {
  HEALTHY,
  RANDOM_INSERTS,
  DESCENDING,
  INNER_APPENDS,
  LATE_APPENDS,
  CLIFF,
  SHORT_RUNS,
  /** Vacuum is off or held back. Entries that only wait for it count as deletes or updates. */
  DEAD_ENTRIES,
  DELETES,
  UPDATES,
  FILLFACTOR,
  NOT_DEDUPLICATED,
  WIDE_ROWS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
