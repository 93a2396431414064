package org.leafbench.simulator.internal.cost;

import org.jspecify.annotations.Nullable;

/**
 * What is counted of a tree's cost. Checkpoints give the pages written and the log, and a cache
 * gives the pages read.
 *
 * @param checkpointKeys the operations between two checkpoints, or 0 for none
 */
public record Metering(long checkpointKeys, @Nullable CacheSize cache) {
  public static final Metering NONE = new Metering(0, null);

  /** What a page is taken to be where only keys are counted, to turn a cache's bytes into pages. */
  public static final int USUAL_PAGE_BYTES = 8192;

  public Metering {
    if (checkpointKeys < 0) {
      throw new IllegalArgumentException("Checkpoints cannot be " + checkpointKeys + " keys apart");
    }
  }

  public boolean isOn() {
    return countsWrites() || countsReads();
  }

  public boolean countsWrites() {
    return checkpointKeys > 0;
  }

  public boolean countsReads() {
    return cache != null;
  }

  /** Returns the pages of this size that the cache holds, or 0 without one. */
  public int cachePages(int pageBytes) {
    return cache == null ? 0 : cache.pages(pageBytes);
  }

  /** Refuses a cache of fewer pages than its owner allows. */
  public void requireCache(int fewestPages, int pageBytes, String owner) {
    if (cache != null) {
      cache.requirePages(fewestPages, pageBytes, owner);
    }
  }

  /** Returns a phrase to follow a cell's name, or nothing. */
  public String describe() {
    return (countsWrites() ? ", checkpoint every " + checkpointKeys : "")
        + (cache == null ? "" : ", cache " + cache);
  }
}
