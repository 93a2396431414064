package org.leafbench.engine.h2.internal.twin;

import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.Words;

/**
 * What a metering comes to in H2, for the engine and for its twin alike. H2 needs both a cache and
 * commits of its store, whichever of the two was asked for.
 */
public record H2Metering(Metering asked) {
  /** Why a store without a file has no cost. */
  public static final String IN_MEMORY =
      "H2 in memory writes and reads no pages. For their cost, use h2-file.";

  /** H2's default for CACHE_SIZE, before it scales that by the heap. */
  private static final long USUAL_CACHE = 64L << 20;

  /** H2 rounds any smaller CACHE_SIZE up to this. */
  private static final int LEAST_CACHE = 1 << 20;

  private static final int USUAL_INTERVAL = 10_000;

  void check() {
    asked.requireCache(LEAST_CACHE / PageFormat.SPLIT_MEMORY, PageFormat.SPLIT_MEMORY, "H2");
  }

  /** Returns the memory that the index's pages may take. A cache in pages has 16 KiB for each. */
  public long cacheBytes() {
    CacheSize cache = asked.cache();
    return cache == null ? USUAL_CACHE : cache.bytes(PageFormat.SPLIT_MEMORY);
  }

  /** Tells whether a store that gets no checkpoints commits after so many operations. */
  public boolean commitIsDue(long operations) {
    return !asked.countsWrites() && operations >= USUAL_INTERVAL;
  }

  /** Returns those of the figures that were asked for, and what a reader must know of them. */
  public Cost cost(long pageWrites, long pageReads, long logBytes) {
    Cost cost = Cost.of(asked, pageWrites, pageReads, logBytes);
    if (!asked.countsReads()) {
      return cost;
    }
    Cost noted =
        cost.withNote(
            "The index has H2's cache to itself, and its changed pages wait outside that for the"
                + " next checkpoint.");
    return asked.countsWrites()
        ? noted
        : noted.withNote(
            "Without --checkpoint-keys, one comes every "
                + Words.whole(USUAL_INTERVAL)
                + " operations.");
  }
}
