package org.leafbench.workloads.trace;

import java.util.Locale;
import org.leafbench.workloads.BadInputException;

/** Keeps a trace within its limits, so that a large one gets an error and not a crash. */
final class Room {
  private static final int MAX_KEYS = 100_000_000;

  /** A key's place in the sort, twice while that is under way, its rank and its run. */
  private static final int OVERHEAD_BYTES = 24;

  private static final long HEAP = Runtime.getRuntime().maxMemory() / 5 * 4;

  private long bytes;
  private int keys;

  void countKey() {
    if (++keys > MAX_KEYS) {
      throw exceeded();
    }
  }

  /** Accounts for bytes that are about to be allocated. */
  void take(long more) {
    bytes += more;
    if (bytes + (long) keys * OVERHEAD_BYTES > HEAP) {
      throw exceeded();
    }
  }

  BadInputException exceeded() {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "the trace is too large after %,d keys. The limits are 100M keys, 2 GiB in a column and"
                + " the heap. Use fewer rows, or raise JAVA_OPTS=-Xmx...",
            keys));
  }
}
