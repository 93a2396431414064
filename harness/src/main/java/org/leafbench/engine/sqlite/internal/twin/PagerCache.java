package org.leafbench.engine.sqlite.internal.twin;

import java.util.Arrays;
import org.leafbench.simulator.internal.cost.PageCache;

/**
 * SQLite's page cache, as in {@code pcache.c} and {@code pcache1.c}. It gives up the clean page
 * that was used least recently. A changed page stays until the commit, unless such pages fill nine
 * tenths of the cache: then the oldest is spilled to the log, and is clean again.
 */
final class PagerCache implements PageCache {
  /** What {@code pcache1Create} reserves for every cache. */
  static final int FEWEST_PAGES = 10;

  /** A page is absent, or in one of two rings. Each ring is named by the place that closes it. */
  private static final int ABSENT = 0;

  private static final int CLEAN = 3;
  private static final int DIRTY = 6;

  /** A place has three cells: the page's ring, and the places of its two neighbours there. */
  private static final int CELLS = 3;

  private static final int NEWER = 1;
  private static final int OLDER = 2;

  private final int capacity;
  private final int mostPinned;
  private int[] links = new int[256 * CELLS];

  /** Both counts include the file's first page, which every transaction holds. */
  private int size = 1;

  private int pinned = 1;

  PagerCache(int capacity) {
    this.capacity = capacity;
    mostPinned = (int) (capacity * 9L / 10);
    Arrays.fill(links, CLEAN, CLEAN + CELLS, CLEAN);
    Arrays.fill(links, DIRTY, DIRTY + CELLS, DIRTY);
  }

  @Override
  public boolean touch(int page) {
    int place = placeOf(page);
    int ring = links[place];
    if (ring == ABSENT) {
      makeRoom();
      link(place, CLEAN);
      return false;
    }
    if (links[place + NEWER] != ring) {
      move(place, ring);
    }
    return true;
  }

  /** Follows {@code sqlite3PcacheFetchStress}, and then {@code pcache1FetchStage2}. */
  private void makeRoom() {
    if (pinned >= mostPinned) {
      clean(links[DIRTY + NEWER]);
    }
    if (size + 1 >= capacity && size > pinned) {
      unlink(links[CLEAN + NEWER]);
    } else {
      size++;
    }
  }

  /** Keeps a page that has changed. The cursor has held it since it was last touched. */
  void pin(int page) {
    int place = placeOf(page);
    if (links[place] != DIRTY) {
      if (links[place] == ABSENT) {
        touch(page);
      }
      move(place, DIRTY);
      pinned++;
    }
  }

  /** As in {@code sqlite3PcacheCleanAll}, the page that was used last is let go first. */
  void commit() {
    while (pinned > 1) {
      clean(links[DIRTY + OLDER]);
    }
  }

  @Override
  public void drop(int page) {
    int place = placeOf(page);
    if (links[place] != ABSENT) {
      pinned -= links[place] == DIRTY ? 1 : 0;
      size--;
      unlink(place);
    }
  }

  private void clean(int place) {
    move(place, CLEAN);
    pinned--;
  }

  private int placeOf(int page) {
    int place = DIRTY + CELLS * (page + 1);
    if (place >= links.length) {
      links = Arrays.copyOf(links, 2 * place);
    }
    return place;
  }

  private void move(int place, int ring) {
    unlink(place);
    link(place, ring);
  }

  private void link(int place, int ring) {
    int newest = links[ring + OLDER];
    links[place] = ring;
    links[place + NEWER] = ring;
    links[place + OLDER] = newest;
    links[newest + NEWER] = place;
    links[ring + OLDER] = place;
  }

  private void unlink(int place) {
    links[links[place + NEWER] + OLDER] = links[place + OLDER];
    links[links[place + OLDER] + NEWER] = links[place + NEWER];
    links[place] = ABSENT;
  }
}
