package org.leafbench.workloads.internal.key;

import java.util.Locale;
import org.leafbench.workloads.BadInputException;

/** Keeps the keys that are read within limits, so that too many get an error and not a crash. */
public final class KeyBudget {
  private static final int MAX_KEYS = 100_000_000;

  /** A key's place in the sort, twice while that is under way, its rank and its run. */
  private static final int OVERHEAD_BYTES = 24;

  private static final long HEAP = Runtime.getRuntime().maxMemory() / 5 * 4;

  private final String source;
  private long bytes;
  private int keys;

  /** Takes what an error calls the keys' source. */
  public KeyBudget(String source) {
    this.source = source;
  }

  public void countKey() {
    if (++keys > MAX_KEYS) {
      throw exceeded();
    }
  }

  /** Accounts for bytes that are about to be allocated. */
  public void take(long more) {
    bytes += more;
    if (bytes + (long) keys * OVERHEAD_BYTES > HEAP) {
      throw exceeded();
    }
  }

  public BadInputException exceeded() {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "%s is too large after %,d keys. The limits are 100M keys, 2 GiB in a column and"
                + " the heap. Use fewer rows, or raise JAVA_OPTS=-Xmx...",
            source,
            keys));
  }
}
