package org.leafbench.engine.h2.internal.scratch;

import java.sql.SQLException;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.leafbench.engine.h2.internal.twin.H2Metering;
import org.leafbench.simulator.internal.cost.Cost;

/** Measures what one index costs, in a store that then commits only when it is told to. */
final class StoreMeter {
  /**
   * H2 commits once its count of unsaved memory passes a limit, so each transaction starts with
   * that count this far below zero. H2 multiplies it by four, which must not overflow.
   */
  private static final int HEADROOM = 1 << 28;

  private final MVStore store;
  private final H2Metering metering;
  private final CountingCache cache;
  private long version;
  private long uncommitted;
  private boolean disturbed;

  /** Takes over the store of an empty index, which must serve no other table. */
  StoreMeter(MVMap<?, ?> index, H2Metering metering) throws SQLException {
    this.metering = metering;
    store = index.getStore();
    // This stops the background writer, and with it the compaction of chunks.
    store.setAutoCommitDelay(-1);
    cache = CountingCache.install(index, metering.cacheBytes());
    version = store.getCurrentVersion();
    commit();
  }

  synchronized void afterTransaction(int operations) {
    uncommitted += operations;
    if (metering.commitIsDue(uncommitted)) {
      commit();
    } else {
      makeHeadroom();
    }
  }

  synchronized void commit() {
    disturbed |= store.getCurrentVersion() != version;
    store.commit();
    version = store.getCurrentVersion();
    uncommitted = 0;
    makeHeadroom();
  }

  private void makeHeadroom() {
    store.registerUnsavedMemory(-HEADROOM - store.getUnsavedMemory());
  }

  synchronized Cost cost() {
    Cost cost = cache.cost(metering);
    return disturbed || store.getCurrentVersion() != version
        ? cost.withNote(
            "A transaction was so large that H2 also wrote between checkpoints. Lower"
                + " --commit-keys.")
        : cost;
  }
}
