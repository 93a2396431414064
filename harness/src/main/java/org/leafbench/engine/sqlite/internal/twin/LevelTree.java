package org.leafbench.engine.sqlite.internal.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.sqlite.internal.format.BulkLoad;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.format.RecordSizes;
import org.leafbench.simulator.internal.Removals;

/** A SQLite B-tree with all its levels, of which only the sizes of the cells are kept. */
final class LevelTree {
  private final PageFormat layout;
  private final boolean byRowid;
  private final int bound;
  private final CellSizes sizes;
  private final FreeList freeList;
  private final @Nullable Pager pager;
  private final Level leaves;

  /** Null unless reads are counted. */
  private final @Nullable Cursor cursor;

  /**
   * From the leaves up. Those above the root are empty, and are kept because a level costs time in
   * proportion to all ranks, and a small tree may gain and lose one again and again.
   */
  private final List<Level> levels = new ArrayList<>();

  /** What balances each level but the highest. */
  private final List<Siblings> siblings = new ArrayList<>();

  private int rootHeight;
  private long overflowPages;
  private long merges;
  private long freed;

  LevelTree(
      PageFormat layout, RecordSizes records, int bound, FreeList freeList, @Nullable Pager pager) {
    this.pager = pager;
    this.layout = layout;
    this.bound = bound;
    this.freeList = freeList;
    byRowid = records.isByRowid();
    sizes = new CellSizes(layout, records, bound);
    leaves = new Level(true, layout, sizes, bound);
    levels.add(leaves);
    cursor = pager != null && pager.countsReads() ? new Cursor(pager, levels) : null;
    if (pager != null) {
      leaves.setNumber(0, pager.makeRoot());
    }
  }

  /** Makes a row's cell and its overflow pages. {@link #insert} must follow. */
  void makeCell(int row, int rank) {
    takeOverflowPages(rank, sizeCell(row, rank));
  }

  /** Makes only the cell, and returns the count for {@link #takeOverflowPages}. */
  long sizeCell(int row, int rank) {
    return sizes.add(row, rank);
  }

  void insert(int rank) {
    int leaf = leaves.pageOf(rank);
    seek(leaf);
    leaves.add(leaf, rank);
    if (leaves.bytes(leaf) > leaves.room()) {
      balance(rank, 0);
    } else {
      change(leaves, leaf);
    }
  }

  private void seek(int leaf) {
    if (cursor != null) {
      cursor.seek(leaf, rootHeight);
    }
  }

  private void invalidateCursor() {
    if (cursor != null) {
      cursor.invalidate();
    }
  }

  private void change(Level level, int page) {
    if (pager != null) {
      pager.change(level.number(page));
    }
  }

  /** Fills an empty tree with these ascending ranks as a rebuild does. Their cells are made. */
  void build(int[] ranks) {
    if (byRowid) {
      // A table is copied row by row, and an append leaves a full leaf behind.
      Arrays.stream(ranks).forEach(this::insert);
      return;
    }
    BulkLoad load = new BulkLoad(layout, false);
    for (int i = 0; i < ranks.length; i++) {
      append(ranks[i], load.add(sizes.cellBytes(ranks[i]), 0), i == ranks.length - 1);
    }
  }

  /** Fills it so that each leaf takes so many ranks, of which the last may be its divider. */
  void build(int[] ranks, int[] leafEntries) {
    int due = byRowid ? leafEntries[0] : leafEntries[0] - 1;
    for (int i = 0, leaf = 0; i < ranks.length; i++) {
      int page = leaves.pageOf(ranks[i]);
      boolean closes =
          (i >= due && leaf < leafEntries.length - 1 && leaves.cells(page) > 0)
              || leaves.bytes(page) + leaves.cellBytes(ranks[i]) > leaves.room();
      append(ranks[i], closes ? 1 : 0, i == ranks.length - 1);
      if (closes && ++leaf < leafEntries.length) {
        due += leafEntries[leaf];
      }
    }
  }

  /** Adds the greatest rank so far. A height above 0 closes the last page of each level below. */
  private void append(int rank, int height, boolean last) {
    if (height > 0 && !byRowid && !last) {
      divide(rank, height);
      return;
    }
    if (height > 0) {
      // No leaf may stay empty, so the entry before an index's last is the divider.
      int before = leaves.cellBefore(rank);
      if (!byRowid) {
        leaves.remove(leaves.pageOf(before), before);
      }
      divide(before, height);
    }
    int leaf = leaves.pageOf(rank);
    leaves.add(leaf, rank);
    change(leaves, leaf);
  }

  private void divide(int divider, int height) {
    invalidateCursor();
    for (int below = 0; below < height; below++) {
      if (below == rootHeight) {
        addRoot();
      }
      levels.get(below).addFence(divider + 1);
      levels.get(below).setLoad(divider + 1, 0, 0);
      if (pager != null) {
        levels.get(below).setNumber(divider + 1, pager.make());
      }
    }
    Level level = levels.get(height);
    int page = level.pageOf(divider);
    level.add(page, divider);
    if (level.bytes(page) > level.room()) {
      balance(divider, height);
    }
  }

  /** Follows {@code sqlite3BtreeDelete}. A rowid table keeps a divider whose row is gone. */
  void delete(int row, int rank) {
    int height = heightOf(row, rank);

    Level level = levels.get(height);
    int page = level.pageOf(rank);
    // A divider's rank lies in the range of the leaf before it, which is read too.
    seek(height == 0 ? page : leaves.pageOf(rank));
    takeOverflowPages(rank, -sizes.overflowPages(row));
    level.remove(page, rank);
    change(level, page);
    if (height == 0) {
      balance(rank, 0);
      return;
    }
    // The entry before a divider takes its place, and may be longer or shorter.
    int before = leaves.cellBefore(rank);
    int leaf = leaves.pageOf(before);
    leaves.remove(leaf, before);
    change(leaves, leaf);
    level.add(page, before);
    for (int below = 0; below < height; below++) {
      levels.get(below).moveFence(rank + 1, before + 1);
    }
    if (balance(before, 0) < height) {
      balance(before, height);
    }
  }

  private int heightOf(int row, int rank) {
    for (int height = 0; height <= (byRowid ? 0 : rootHeight); height++) {
      if (levels.get(height).holds(rank)) {
        return height;
      }
    }
    throw new IllegalStateException("Row " + (row + 1) + " is not in the tree.");
  }

  void takeOverflowPages(int rank, long count) {
    if (count != 0) {
      overflowPages += count;
      freeList.take(count);
      if (pager != null && count > 0) {
        pager.makeOverflow(rank, bound, count);
      } else if (pager != null) {
        pager.freeOverflow(rank);
      }
    }
  }

  /**
   * Goes up from a rank's page until one is neither overfull nor underfull, as {@code balance}
   * does, and returns that height. Even an insert can drain a parent, whose new dividers may be
   * shorter or fewer, and even a delete can overfill one.
   */
  private int balance(int rank, int lowest) {
    invalidateCursor();
    for (int height = lowest; ; height++) {
      Level level = levels.get(height);
      int page = level.pageOf(rank);
      int free = level.room() - level.bytes(page);
      if (height == rootHeight && free >= 0) {
        if (height > 0 && level.cells(page) == 0) {
          // A root with one child takes that child's cells.
          rootHeight--;
          freeList.take(-1);
          if (pager != null) {
            pager.free(level.number(page));
          }
        }
        return height;
      } else if (height == rootHeight) {
        addRoot();
      } else if (free >= 0 && !layout.isUnderfull(free)) {
        return height;
      }
      share(height, page, rank);
    }
  }

  private void share(int height, int page, int rank) {
    Level level = levels.get(height);
    int before = level.pages();
    boolean empty = level.cells(page) == 0;
    siblings.get(height).balance(page, rank);
    int lost = before - level.pages();
    freeList.take(-lost);
    if (height == 0 && lost > 0) {
      freed += empty ? 1 : 0;
      merges += empty ? lost - 1 : lost;
    }
  }

  /** As in {@code balance_deeper}, an overfull root becomes the only child of an empty one. */
  private void addRoot() {
    if (rootHeight == siblings.size()) {
      Level root = new Level(false, layout, sizes, bound);
      siblings.add(new Siblings(levels.get(rootHeight), root, byRowid && rootHeight == 0, pager));
      levels.add(root);
    }
    if (pager != null) {
      change(levels.get(rootHeight), 0);
      levels.get(rootHeight + 1).setNumber(0, pager.make());
    }
    rootHeight++;
    freeList.take(1);
  }

  Level leaves() {
    return leaves;
  }

  /** Counts the leaves, the inner pages and the overflow pages. */
  long pages() {
    return levels.stream().limit(rootHeight + 1L).mapToLong(Level::pages).sum() + overflowPages;
  }

  Removals removals() {
    return new Removals(merges, freed);
  }
}
