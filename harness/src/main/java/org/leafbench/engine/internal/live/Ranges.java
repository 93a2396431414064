package org.leafbench.engine.internal.live;

/**
 * The part of an index to read: so many ranges of adjacent keys, of equal length and spread evenly
 * over it, which together hold this share of its entries. The first begins with the index and the
 * last ends with it, because that is where ascending and descending keys land.
 */
public record Ranges(int count, double share) {
  public static final Ranges ALL = new Ranges(1, 1);

  private static final int SAMPLED = 16;

  public static Ranges of(double share) {
    return share >= 1 ? ALL : new Ranges(SAMPLED, share);
  }

  public boolean isAll() {
    return count == 1;
  }

  /** Returns where a range begins, as a share of the index. */
  public double from(int range) {
    return isAll() ? 0 : range * (1 - share / count) / (count - 1);
  }

  public double to(int range) {
    return range == count - 1 ? 1 : from(range) + share / count;
  }

  /**
   * Returns the first entry that is to be read, from this one on. Entries beyond the expected total
   * belong to the last range.
   */
  public long next(long entry, long total) {
    int range =
        (int)
            Math.min(
                count - 1, isAll() ? 0 : (double) entry / (from(1) * (double) Math.max(1, total)));
    return range == count - 1 || entry < Math.round(to(range) * (double) total)
        ? entry
        : Math.max(entry, Math.round(from(range + 1) * (double) total));
  }
}
