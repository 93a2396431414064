package org.leafbench.engine.sqlite.internal.twin;

import org.leafbench.simulator.internal.cost.PageCache;
import org.leafbench.simulator.internal.cost.PageLists;

/**
 * SQLite's page cache, as in {@code pcache.c} and {@code pcache1.c}. It gives up the clean page
 * that was used least recently. A changed page stays until the commit, unless such pages fill nine
 * tenths of the cache: then the oldest is spilled to the log, and is clean again.
 */
final class PagerCache implements PageCache {
  /** What {@code pcache1Create} reserves for every cache. */
  static final int FEWEST_PAGES = 10;

  private static final int CLEAN = PageLists.FIRST;
  private static final int DIRTY = PageLists.SECOND;

  private final PageLists pages = new PageLists();

  /** Both limits leave out the file's first page, which every transaction holds. */
  private final int capacity;

  private final int mostPinned;
  private long moves;

  PagerCache(int pages) {
    capacity = pages - 1;
    mostPinned = (int) (pages * 9L / 10) - 1;
  }

  @Override
  public boolean touch(int page) {
    moves++;
    if (pages.listOf(page) != PageLists.ABSENT) {
      pages.renew(page);
      return true;
    }
    makeRoom();
    pages.makeNewest(page, CLEAN);
    return false;
  }

  /** Returns a count that stays the same only while the pages and their order do. */
  long moves() {
    return moves;
  }

  /** Follows {@code sqlite3PcacheFetchStress}, and then {@code pcache1FetchStage2}. */
  private void makeRoom() {
    if (pages.size(DIRTY) >= mostPinned) {
      pages.makeNewest(pages.oldest(DIRTY), CLEAN);
    }
    if (pages.size(CLEAN) > 0 && pages.size(CLEAN) + pages.size(DIRTY) + 1 >= capacity) {
      pages.remove(pages.oldest(CLEAN));
    }
  }

  /** Keeps a page that has changed. The cursor has held it since it was last touched. */
  void pin(int page) {
    int list = pages.listOf(page);
    if (list == PageLists.ABSENT) {
      makeRoom();
    }
    if (list != DIRTY) {
      moves++;
      pages.makeNewest(page, DIRTY);
    }
  }

  /** As in {@code sqlite3PcacheCleanAll}, the page that was used last is let go first. */
  void commit() {
    moves++;
    while (pages.size(DIRTY) > 0) {
      pages.makeNewest(pages.newest(DIRTY), CLEAN);
    }
  }

  @Override
  public void drop(int page) {
    moves++;
    pages.remove(page);
  }
}
