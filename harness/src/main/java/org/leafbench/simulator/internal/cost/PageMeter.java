package org.leafbench.simulator.internal.cost;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Counts what a simulated tree costs, from the pages that it says it touches and changes. Pages are
 * small numbers, from 0 up.
 */
public final class PageMeter {
  private final Metering metering;
  private final PageCache cache;

  /** For each page, the interval between checkpoints in which it changed last; 0 for never. */
  private int[] changedIn = new int[64];

  private int interval = 1;
  private long writes;
  private long reads;
  private long logBytes;

  /**
   * Makes a meter.
   *
   * @param eviction makes the engine's cache of so many pages, if reads are counted
   */
  public PageMeter(Metering metering, int pageBytes, IntFunction<PageCache> eviction) {
    this.metering = metering;
    this.cache =
        metering.countsReads() ? eviction.apply(metering.cachePages(pageBytes)) : PageCache.ENDLESS;
  }

  /** Looks at a page, and tells whether it was in the cache. If not, that is a read. */
  public boolean touch(int page) {
    if (cache.touch(page)) {
      return true;
    }
    reads++;
    return false;
  }

  /** Changes a page, and tells whether that is its first change since the last checkpoint. */
  public boolean change(int page) {
    if (page >= changedIn.length) {
      changedIn = Arrays.copyOf(changedIn, 2 * page);
    }
    if (changedIn[page] == interval) {
      return false;
    }
    changedIn[page] = interval;
    writes++;
    return true;
  }

  /** Makes a page. It is in the cache without a read, and has changed. */
  public void make(int page) {
    cache.admit(page);
    change(page);
  }

  /** Gives up a page that need not be written again. */
  public void discard(int page) {
    cache.drop(page);
    if (page < changedIn.length && changedIn[page] == interval) {
      changedIn[page] = 0;
      writes--;
    }
  }

  public void log(long bytes) {
    logBytes += bytes;
  }

  /** Writes out the pages that have changed. They stay in the cache. */
  public void checkpoint() {
    interval++;
  }

  /** Starts counting again from nothing, with the cache and the changed pages as they are. */
  public void restart() {
    writes = 0;
    reads = 0;
    logBytes = 0;
  }

  /** Returns the cost so far, as if a checkpoint came now. */
  public Cost cost() {
    return Cost.of(metering, writes, reads, logBytes);
  }
}
