package org.leafbench.engine.mariadb.internal.twin;

import java.util.Arrays;
import java.util.BitSet;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.simulator.internal.cost.PageCache;
import org.leafbench.simulator.internal.cost.PageLists;

/**
 * InnoDB's buffer pool under its default settings, as in {@code buf0lru.cc}. A page that is read
 * starts in the old 37% of the list. InnoDB makes it young if it is used again after a second. The
 * twin has no clock, and waits for a later transaction.
 */
final class MidpointCache implements PageCache {
  /** Both servers ask for a quarter more than {@link #SHORTEST_LIST}, or 5 MiB of usual pages. */
  static final int FEWEST_PAGES = 320;

  private static final int YOUNG = PageLists.FIRST;
  private static final int OLD = PageLists.SECOND;
  private static final int OLD_PERCENT = 37;

  /** {@code BUF_LRU_MIN_LEN}: the page cleaner leaves so many pages. */
  private static final int SHORTEST_LIST = 256;

  /** {@code BUF_LRU_OLD_MIN_LEN}: a shorter list has no old part. */
  private static final int SHORTEST_WITH_OLD = 512;

  /** {@code innodb_lru_scan_depth}: the pages that the cleaner keeps free. */
  private static final int MARIADB_DEPTH = 1536;

  private static final int MYSQL_DEPTH = 1024;

  private final PageLists pages = new PageLists();
  private final BitSet dirty = new BitSet();

  /** When the list has the first length, it is cut to the second. */
  private final int longest;

  private final int afterEviction;

  /** A page stays in place for so many evictions after it was made young. */
  private final int youth;

  /** For each page, the transaction that read it, and the evictions before it was made young. */
  private int[] readIn = new int[64];

  private int[] youngAt = new int[64];

  private int transaction;
  private int evictions;

  /**
   * MariaDB wakes its page cleaner when under half of the scan depth is free, and that frees the
   * whole depth. MySQL's runs once a second, and is taken to keep up.
   */
  MidpointCache(int capacity, Flavor flavor) {
    boolean maria = flavor == Flavor.MARIADB;
    afterEviction = Math.max(SHORTEST_LIST, capacity - (maria ? MARIADB_DEPTH : MYSQL_DEPTH));
    longest = Math.max(afterEviction + 1, maria ? capacity - MARIADB_DEPTH / 2 : 0);

    youth = (int) (capacity * (100L - OLD_PERCENT) / 400);
  }

  @Override
  public boolean touch(int page) {
    int list = pages.listOf(page);
    if (list == PageLists.ABSENT) {
      add(page, size() < SHORTEST_WITH_OLD ? YOUNG : OLD);
      return false;
    }
    // buf_page_peek_if_too_old
    if (list == OLD
        ? evictions > 0 && readIn[page] != transaction
        : evictions - youngAt[page] >= youth) {
      youngAt[page] = evictions;
      pages.makeNewest(page, YOUNG);
      moveMidpoint();
    }
    return true;
  }

  /** {@code buf_page_create} puts a new page at the young end. */
  @Override
  public void admit(int page) {
    add(page, YOUNG);
  }

  private void add(int page, int list) {
    if (size() >= longest) {
      while (size() > afterEviction) {
        drop(pages.oldest(pages.size(OLD) > 0 ? OLD : YOUNG));
        evictions++;
      }
      moveMidpoint();
    }
    if (page >= readIn.length) {
      readIn = Arrays.copyOf(readIn, 2 * page);
      youngAt = Arrays.copyOf(youngAt, 2 * page);
    }
    readIn[page] = transaction;
    youngAt[page] = list == YOUNG ? evictions : evictions - youth;
    pages.makeNewest(page, list);
    moveMidpoint();
  }

  /** {@code buf_LRU_old_adjust_len} */
  private void moveMidpoint() {
    long old = size() < SHORTEST_WITH_OLD ? 0 : (long) size() * OLD_PERCENT / 100;
    while (pages.size(OLD) < old) {
      pages.makeNewest(pages.oldest(YOUNG), OLD);
    }
    while (pages.size(OLD) > old) {
      pages.makeOldest(pages.newest(OLD), YOUNG);
    }
  }

  private int size() {
    return pages.size(YOUNG) + pages.size(OLD);
  }

  /** Notes a change, and tells whether it is the first since the page came into the pool. */
  boolean change(int page) {
    if (dirty.get(page)) {
      return false;
    }
    dirty.set(page);
    return true;
  }

  void commit() {
    transaction++;
  }

  @Override
  public void drop(int page) {
    pages.remove(page);
    dirty.clear(page);
  }
}
