package org.leafbench.engine.sqlite.internal.twin;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.simulator.internal.cost.PageMeter;

/**
 * Numbers the pages of one tree, and counts what they cost in WAL mode. A commit logs one frame for
 * each page that it changed, and a checkpoint writes each logged page once. A page that has left
 * the tree by then is not counted.
 */
final class Pager {
  private static final int NONE = -1;

  private final Metering metering;
  private final PageFormat layout;
  private final @Nullable PagerCache cache;
  private final PageMeter meter;

  /** The numbers that are in use in the file, which an index shares with its table. */
  private final BitSet taken;

  /** For each page, the transaction that changed it last; 0 for none. */
  private int[] changedIn = new int[64];

  /** The overflow pages of each rank that has some, as a chain. */
  private int[] firstOverflow = {};

  private int[] nextOverflow = {};

  private int transaction = 1;
  private int leastFree;
  private boolean building;

  Pager(Metering metering, PageFormat layout) {
    this(
        metering,
        layout,
        metering.countsReads() ? new PagerCache(metering.cachePages(layout.pageBytes())) : null,
        new BitSet());
  }

  private Pager(Metering metering, PageFormat layout, @Nullable PagerCache cache, BitSet taken) {
    this.metering = metering;
    this.layout = layout;
    this.cache = cache;
    this.taken = taken;
    meter = new PageMeter(metering, layout.pageBytes(), pages -> requireNonNull(cache));
  }

  /** Returns the pager of another tree in the same file and cache, whose cost is its own. */
  Pager forOtherTree() {
    return new Pager(metering, layout, cache, taken);
  }

  boolean countsReads() {
    return cache != null;
  }

  /** Makes the root of an empty tree. That is done before the counting starts. */
  int makeRoot() {
    int root = make();
    commit();
    meter.checkpoint();
    meter.restart();
    return root;
  }

  /** Until the next commit, the tree is written from sorted entries and nothing is read. */
  void startBuild() {
    building = true;
  }

  /** Looks at a page, and tells whether it was in the cache. */
  boolean touch(int page) {
    return !building && meter.touch(page);
  }

  long cacheMoves() {
    return requireNonNull(cache).moves();
  }

  void change(int page) {
    if (cache != null) {
      cache.pin(page);
    }
    if (changedIn[page] != transaction) {
      changedIn[page] = transaction;
      meter.change(page);
      meter.log(layout.frameBytes());
    }
  }

  int make() {
    int page = taken.nextClearBit(leastFree);
    taken.set(page);
    leastFree = page + 1;
    if (page >= changedIn.length) {
      changedIn = Arrays.copyOf(changedIn, 2 * page);
    }
    meter.make(page);
    change(page);
    return page;
  }

  void free(int page) {
    if (changedIn[page] == transaction) {
      changedIn[page] = 0;
      meter.log(-layout.frameBytes());
    }
    meter.discard(page);
    taken.clear(page);
    leastFree = Math.min(leastFree, page);
  }

  /** Makes so many overflow pages, at least one, for the cell of a rank below {@code bound}. */
  void makeOverflow(int rank, int bound, long count) {
    firstOverflow = firstOverflow.length == 0 ? new int[bound] : firstOverflow;
    int last = make();
    firstOverflow[rank] = last;
    for (long made = 1; made <= count; made++) {
      int next = made == count ? NONE : make();
      if (last >= nextOverflow.length) {
        nextOverflow = Arrays.copyOf(nextOverflow, 2 * last + 1);
      }
      nextOverflow[last] = next;
      last = next;
    }
  }

  /** {@code clearCellOverflow} reads each page but the last, to find the one after it. */
  void freeOverflow(int rank) {
    for (int page = firstOverflow[rank]; page != NONE; page = nextOverflow[page]) {
      if (nextOverflow[page] != NONE) {
        touch(page);
      }
      free(page);
    }
  }

  boolean hasHadOverflow() {
    return firstOverflow.length > 0;
  }

  void commit() {
    transaction++;
    building = false;
    if (cache != null) {
      cache.commit();
    }
  }

  void checkpoint() {
    meter.checkpoint();
  }

  Cost cost() {
    return meter.cost();
  }
}
