package org.leafbench.explain.internal.cures;

import java.time.Duration;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.simulator.internal.cost.Metering;

/**
 * What the price of a cure assumes.
 *
 * @param checkpointKeys the writes to the index between two checkpoints
 * @param cachePages the pages of the cache, all of which the index may use
 */
public record Premises(long checkpointKeys, long cachePages, int pageBytes) {
  /** The entries that a scan reads. */
  public static final int SCAN_ENTRIES = 1000;

  /** Takes what the user has named, and otherwise the server's settings. */
  public static Premises of(Reading reading, Question question, Traffic traffic) {
    CacheAndLog server = reading.cacheAndLog();
    Metering assumed = question.assumed();
    int pageBytes = reading.index().twin().pageBytes().orElse(Metering.USUAL_PAGE_BYTES);
    Duration interval = server.checkpoints();
    long timed =
        interval == null || traffic.perSecond().isEmpty()
            ? Thresholds.USUAL_CHECKPOINT_KEYS
            : Math.max(
                1,
                Math.round(
                    traffic.perSecond().getAsDouble() * (double) interval.toMillis() / 1000));
    return new Premises(
        assumed.countsWrites() ? assumed.checkpointKeys() : timed,
        assumed.countsReads() ? assumed.cachePages(pageBytes) : server.cacheBytes() / pageBytes,
        pageBytes);
  }

  public long cacheBytes() {
    return cachePages * pageBytes;
  }

  /**
   * Returns the leaves that a search for a random key reads. Whatever its rule, a cache then holds
   * the wanted leaf as often as it holds any.
   */
  public double readsPerLookup(Forecast.Point index) {
    return Math.max(0, 1 - (double) cacheBytes() / Math.max(1, index.leafBytes()));
  }

  /** Returns those that a scan of {@link #SCAN_ENTRIES} reads, from a random key on. */
  public double readsPerScan(Forecast.Point index) {
    double leaves = 1 + (SCAN_ENTRIES - 1) * index.leaves() / Math.max(1, index.entries());
    return Math.min(leaves, index.leaves()) * readsPerLookup(index);
  }
}
