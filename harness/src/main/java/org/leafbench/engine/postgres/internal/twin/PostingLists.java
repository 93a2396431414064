package org.leafbench.engine.postgres.internal.twin;

import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.workloads.internal.RankSet;

/** Which entries share an item with the entry before them ({@code nbtdedup.c}). */
final class PostingLists {
  /** A leaf of one key gets so many lists, of which the last is cut short. */
  private static final int LISTS_IN_LEAF = 6;

  /** A list that cannot grow counts among those only if it has more rows than this. */
  private static final int FEW_ROWS = 50;

  private final PageFormat format;
  private final Entries entries;
  private final RankSet stored;
  private final RankSet joined;

  /** The runs of items that a deduplication merged, and the space that all items then take. */
  record Merged(int runs, int space) {}

  PostingLists(PageFormat format, Entries entries, RankSet stored) {
    this.format = format;
    this.entries = entries;
    this.stored = stored;
    this.joined = new RankSet(entries.hasDuplicates() ? entries.size() : 0);
  }

  boolean continuesList(int place) {
    return joined.contains(place);
  }

  /**
   * Takes in an entry that has just been added, and returns the place of the new item. An entry
   * that falls within a list goes into it, and the list's last row becomes the new item.
   */
  int admit(int place) {
    if (!entries.areOutOfOrder()) {
      return place;
    }
    int last = place;
    for (int next = stored.ceiling(place + 1);
        next != RankSet.NONE && joined.contains(next);
        next = stored.ceiling(next + 1)) {
      last = next;
    }
    if (last != place) {
      joined.add(place);
      joined.remove(last);
    }
    return last;
  }

  /** Lets go of an entry that has just been removed. If it led a list, the next row leads it. */
  void release(int place) {
    if (entries.hasDuplicates()) {
      int freed = joined.contains(place) ? place : stored.ceiling(place + 1);
      if (freed != RankSet.NONE) {
        joined.remove(freed);
      }
    }
  }

  /**
   * Merges the equal neighbours of a leaf that has no room for an entry. On a leaf of only that
   * entry's key, it stops where the split will cut, if one is expected.
   */
  Merged deduplicate(FullPage page, int newPlace, boolean expectsSplit) {
    boolean oneKey =
        expectsSplit
            && entries.sameKey(newPlace, page.place(0))
            && entries.sameKey(newPlace, page.place(page.items() - 1));
    int limit = format.largestItem() / 2;
    int fullLists = 0;
    int space = 0;
    int runs = 0;
    int item = 0;
    while (item < page.items() && fullLists < LISTS_IN_LEAF) {
      int first = item;
      int keyBytes = page.keyBytes(first);
      int rows = page.rows(item++);
      while (item < page.items()
          && entries.sameKey(page.place(first), page.place(item))
          && PageFormat.itemBytes(keyBytes, rows + page.rows(item)) <= limit) {
        joined.add(page.place(item));
        rows += page.rows(item++);
      }
      space += PageFormat.itemBytes(keyBytes, rows) + PageFormat.LINE_POINTER;
      runs += item - first > 1 ? 1 : 0;
      fullLists += oneKey && rows > FEW_ROWS ? 1 : 0;
      if (fullLists == LISTS_IN_LEAF - 1) {
        limit = Math.max(0, limit - leftFreeAfterSplit(keyBytes));
      }
    }
    return new Merged(runs, space + page.space(item, page.items()));
  }

  /** For an INT it is 4% of 8,152 - 20 - 8, so the sixth list has 1,028 bytes and not 1,352. */
  private int leftFreeAfterSplit(int keyBytes) {
    int highKey = keyBytes + PageFormat.LINE_POINTER + PageFormat.PIVOT_ROW_POINTER;
    return (int)
        ((format.usableBytes() - highKey) * ((100 - PageFormat.ONE_VALUE_FILL_FACTOR) / 100.0));
  }

  /** Puts an entry into the item of the entry before it. */
  void join(int place) {
    joined.add(place);
  }
}
