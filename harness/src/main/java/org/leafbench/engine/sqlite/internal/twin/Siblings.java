package org.leafbench.engine.sqlite.internal.twin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.sqlite.internal.format.PageFormat;

/**
 * Shares out the cells of neighbouring pages under one parent, as {@code btree.c} does. It looks
 * only at the cells that a boundary passes over, and is used again and again, to allocate nothing.
 */
final class Siblings {
  /** SQLite balances three pages, which can become five. */
  private static final int MOST_OLD = 3;

  private static final int MOST_NEW = 5;

  private final Level level;
  private final Level above;

  /** Whether a divider is a copy of the last rowid to its left, and not a cell that moves up. */
  private final boolean copies;

  /** Where each page ends. */
  private final Cut[] cuts = new Cut[MOST_NEW];

  private final Cut end = new Cut();
  private final @Nullable Pager pager;
  private final int[] oldNumbers = new int[MOST_OLD];
  private int oldPages;
  private int parent;
  private int first;
  private int pages;

  /** The first cell that is not in a page, and what the siblings hold before it. */
  private final class Cut {
    private int rank;
    private int cells;
    private int bytes;

    void set(int newRank, int newCells, int newBytes) {
      rank = newRank;
      cells = newCells;
      bytes = newBytes;
    }

    void forward() {
      set(level.cellFrom(rank + 1), cells + 1, bytes + level.cellBytes(rank));
    }

    void back() {
      int before = level.cellBefore(rank);
      set(before, cells - 1, bytes - level.cellBytes(before));
    }

    /** Returns the bytes before the next page. */
    int bytesWithDivider() {
      return copies ? bytes : bytes + level.cellBytes(rank);
    }
  }

  Siblings(Level level, Level above, boolean copies, @Nullable Pager pager) {
    this.pager = pager;
    this.level = level;
    this.above = above;
    this.copies = copies;
    Arrays.setAll(cuts, i -> new Cut());
  }

  /** Balances the page that a rank went into or left. That may overfill the parent, or drain it. */
  void balance(int page, int rank) {
    parent = above.pageOf(page);
    int parentEnd = above.end(parent);
    boolean rightmost = level.end(page) == parentEnd;
    first = page;
    boolean quick = copies && rightmost && level.cellBefore(parentEnd) == rank;
    if (quick) {
      // balance_quick: a rowid after all the others starts a leaf of its own.
      gather(parentEnd);
      cuts[0].back();
      cuts[pages++].set(end.rank, end.cells, end.bytes);
    } else {
      // balance_nonroot
      for (int left = rightmost ? 2 : 1; left > 0 && first > parent; left--) {
        first = level.pageOf(first - 1);
      }
      gather(parentEnd);
      packLeft();
      for (int right = pages - 1; right > 0; right--) {
        evenOut(right);
      }
    }
    scatter();
    if (pager != null) {
      renumber(pager, quick);
    }
  }

  /**
   * The old pages are used again from the left, and all of them change. Only {@code balance_quick}
   * leaves its page as it is.
   */
  private void renumber(Pager told, boolean quick) {
    told.change(above.number(parent));
    for (int i = oldPages - 1; i >= 0; i--) {
      told.touch(oldNumbers[i]);
    }
    for (int i = 0, page = first; i < pages; i++, page = level.end(page)) {
      level.setNumber(page, i < oldPages ? oldNumbers[i] : told.make());
      if (!quick) {
        told.change(level.number(page));
      }
    }
    for (int i = pages; i < oldPages; i++) {
      told.free(oldNumbers[i]);
    }
  }

  /** Makes one range of the siblings, and takes their dividers out of the parent. */
  private void gather(int parentEnd) {
    pages = 0;
    end.set(first, 0, 0);
    while (pages < MOST_OLD && end.rank < parentEnd) {
      int page = end.rank;
      oldNumbers[pages] = level.number(page);
      if (pages > 0) {
        level.removeFence(page);
        above.remove(parent, page - 1);
        if (!copies) {
          level.add(page, page - 1);
        }
        cuts[pages - 1].rank = level.cellFrom(copies ? page : page - 1);
      }
      end.set(level.end(page), end.cells + level.cells(page), end.bytes + level.bytes(page));
      cuts[pages++].set(end.rank, end.cells, end.bytes);
    }
    oldPages = pages;
  }

  /** Fills each page in turn. That decides how many there are, and may leave the last empty. */
  private void packLeft() {

    pages = 0;
    int limit = level.room();
    while (end.bytes > limit) {
      Cut cut = cuts[pages++];
      if (pages > oldPages) {
        cut.set(end.rank, end.cells, end.bytes);
      }
      while (cut.bytes > limit) {
        cut.back();
      }
      while (cut.bytes + level.cellBytes(cut.rank) <= limit) {
        cut.forward();
      }
      limit = cut.bytesWithDivider() + level.room();
    }
    cuts[pages++].set(end.rank, end.cells, end.bytes);
  }

  /**
   * Moves cells into a page from the one before, for as long as it stays the smaller. Each pair has
   * one turn, from the right, so three full pages and an empty one become 7/8, 7/8, 3/4 and 1/2.
   */
  private void evenOut(int page) {
    Cut cut = cuts[page - 1];
    int start = page > 1 ? cuts[page - 2].bytesWithDivider() : 0;
    int stop = cuts[page].bytes;
    // In the last pair, SQLite still counts the pointer of the cell that leaves the left page.
    int slack = page == pages - 1 ? PageFormat.CELL_POINTER : 0;
    if (cut.bytesWithDivider() == stop) {
      cut.back();
    }
    while (true) {
      int last = level.cellBefore(cut.rank);
      int leftEnd = cut.bytes - level.cellBytes(last);
      if (stop - (copies ? leftEnd : cut.bytes) > leftEnd - start + slack) {
        return;
      }
      cut.set(last, cut.cells - 1, leftEnd);
    }
  }

  /** Makes a page of each cut, and puts the dividers between them into the parent. */
  private void scatter() {
    int page = first;
    int cellsBefore = 0;
    int bytesBefore = 0;
    for (int i = 0; i < pages - 1; i++) {
      Cut cut = cuts[i];
      int divider = copies ? level.cellBefore(cut.rank) : cut.rank;
      if (!copies) {
        level.remove(page, divider);
      }
      level.setLoad(page, cut.cells - cellsBefore, cut.bytes - bytesBefore);
      above.add(parent, divider);
      cellsBefore = copies ? cut.cells : cut.cells + 1;
      bytesBefore = cut.bytesWithDivider();
      page = divider + 1;
      level.addFence(page);
    }
    level.setLoad(page, end.cells - cellsBefore, end.bytes - bytesBefore);
  }
}
