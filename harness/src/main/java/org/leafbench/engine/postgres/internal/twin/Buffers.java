package org.leafbench.engine.postgres.internal.twin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.simulator.internal.cost.PageMeter;

/**
 * The pages that the server looks at, in its order. The table's pages and the maps of both take
 * frames of the same cache, but only the index's count as reads. Without a cache it does nothing.
 */
final class Buffers {
  /** A free space map has three levels, of which a small file has one page each. */
  private static final int MAP_LEVELS = 3;

  /** The table's visibility map comes after its free space map. */
  private static final int VISIBILITY_MAP = MAP_LEVELS;

  /** The pages of the maps are numbered before the blocks. */
  private static final int FIRST_BLOCK = VISIBILITY_MAP + 1;

  /** A vacuum skips frozen blocks only where so many come in a row. */
  private static final int FEWEST_SKIPPED = 32;

  /** From this height on, a session remembers the rightmost leaf ({@code _bt_search_insert}). */
  private static final int SHORTCUT_HEIGHT = 2;

  private final boolean isOn;
  private final Metering metering;
  private final int pageBytes;
  private final IntUnaryOperator blockOfRow;
  private final BitSet unfrozen = new BitSet();
  private final BitSet withDeadRows = new BitSet();
  private final int[] path = new int[Long.SIZE];
  private ClockSweep frames;
  private PageMeter meter;
  private @Nullable TreePage remembered;
  private boolean knowsRoot;
  private boolean hasIndexMap;
  private int target = -1;
  private int tableBlocks;
  private int scanned;

  Buffers(Metering metering, int pageBytes, Entries entries) {
    this.isOn = metering.countsReads();
    this.metering = metering;
    this.pageBytes = pageBytes;
    this.blockOfRow = isOn ? entries.blocksOfRows() : row -> 0;
    empty();
  }

  private void empty() {
    ClockSweep sweep = new ClockSweep(metering.cachePages(pageBytes));
    frames = sweep;
    meter = new PageMeter(metering, pageBytes, pages -> sweep);
  }

  boolean isOn() {
    return isOn;
  }

  PageMeter meter() {
    return meter;
  }

  /** Starts again after a build, which writes its pages past the cache. */
  void afterBuild(int rows) {
    empty();
    tableBlocks = IntStream.range(0, isOn ? rows : 0).map(blockOfRow).max().orElse(-1) + 1;
  }

  /** Puts a row into the table. */
  void addRow(int row) {
    int block = blockOfRow.applyAsInt(row);
    if (block != target) {
      moveTo(block);
    }
    useTable(FIRST_BLOCK + block);
  }

  /** The map is asked whenever a block is full. */
  private void moveTo(int block) {
    if (target >= 0) {
      useTable(FIRST_BLOCK + target);
    }
    useTable(MAP_LEVELS - 1);
    if (block >= tableBlocks) {
      useTable(0);
    }
    unfreeze(block);
    target = block;
    tableBlocks = Math.max(tableBlocks, block + 1);
  }

  /** Deletes rows in one statement, which goes through their blocks in order. */
  void deleteRows(IntStream rows) {
    if (isOn) {
      for (int block : blocksOf(rows)) {
        useTable(FIRST_BLOCK + block);
        unfreeze(block);
        withDeadRows.set(block);
      }
    }
  }

  /** Looks up whether a row is dead. */
  void visitRow(int row) {
    if (isOn) {
      useTable(FIRST_BLOCK + blockOfRow.applyAsInt(row));
    }
  }

  /** Does so for several, block by block. */
  void visitRows(IntStream rows) {
    if (isOn) {
      for (int block : blocksOf(rows)) {
        useTable(FIRST_BLOCK + block);
      }
    }
  }

  private int[] blocksOf(IntStream rows) {
    int[] blocks = rows.map(blockOfRow).toArray();
    Arrays.sort(blocks);
    int distinct = 0;
    for (int block : blocks) {
      if (distinct == 0 || blocks[distinct - 1] != block) {
        blocks[distinct++] = block;
      }
    }
    return Arrays.copyOf(blocks, distinct);
  }

  private void unfreeze(int block) {
    if (block < tableBlocks && !unfrozen.get(block)) {
      useTable(VISIBILITY_MAP);
    }
    unfrozen.set(block);
  }

  /**
   * Finds the leaf for an insert, and is told whether the entry fits there. The search for a unique
   * key starts at the leaf of its first entry, and steps right from there.
   */
  void search(TreePage first, TreePage target, boolean fits) {
    find(first, fits);
    for (TreePage leaf = first; leaf.block != target.block && leaf.right != null; ) {
      leaf = leaf.right;
      read(leaf);
    }
  }

  private void find(TreePage leaf, boolean fits) {
    if (remembered != null) {
      read(remembered);
      if (remembered.block == leaf.block && fits) {
        return;
      }
    }
    remembered = descendTo(leaf) >= SHORTCUT_HEIGHT && leaf.right == null && fits ? leaf : null;
  }

  /** Reads the path to a page, and returns the levels above it. */
  int descendTo(TreePage page) {
    int above = 0;
    TreePage top = page;
    for (; top.parent != null && !top.isAlone(); top = top.parent) {
      path[above++] = top.block;
    }
    if (!knowsRoot) {
      readMeta();
      knowsRoot = true;
    }
    read(top);
    for (int level = above - 1; level >= 0; level--) {
      readIndex(FIRST_BLOCK + path[level]);
    }
    return above;
  }

  void read(@Nullable TreePage page) {
    if (page != null) {
      readIndex(FIRST_BLOCK + page.block);
    }
  }

  /** A session keeps a copy of the meta page, and reads it again after any change. */
  void readMeta() {
    readIndex(FIRST_BLOCK + FilePages.META);
    knowsRoot = false;
  }

  /** Takes a block for a new page. A recycled one is read first, to see that it is free. */
  void allocate(TreePage page) {
    if (page.isRecycled) {
      readIndexMap();
      read(page);
    } else if (isOn) {
      if (hasIndexMap) {
        readIndex(0);
      }
      frames.admit(2 * (FIRST_BLOCK + page.block));
    }
  }

  /** The first pass of a vacuum reads the table's blocks that have changed since the last one. */
  void startVacuum() {
    for (int block = 0; block < tableBlocks; block++) {
      int next = unfrozen.nextSetBit(block);
      next = next < 0 ? tableBlocks - 1 : next;
      for (block = next - block >= FEWEST_SKIPPED ? next : block; block < next; block++) {
        vacuumBlock(block);
      }
      vacuumBlock(block);
    }
    unfrozen.clear();
    scanned = FilePages.META;
  }

  /** Goes on with a vacuum's pass through the index, up to and with this block. */
  void scanTo(int block) {
    while (isOn && scanned < block) {
      readIndex(FIRST_BLOCK + ++scanned);
    }
  }

  /** The last pass frees the dead rows' lines. The session then forgets what it knew of both. */
  void endVacuum(boolean indexHasFreePages) {
    withDeadRows.stream().forEach(this::vacuumBlock);
    withDeadRows.clear();
    for (int level = 0; isOn && level < MAP_LEVELS; level++) {
      useTable(level);
    }
    if (indexHasFreePages) {
      hasIndexMap = true;
      readIndexMap();
    }
    readMeta();
    remembered = null;
    target = -1;
  }

  private void vacuumBlock(int block) {
    useTable(VISIBILITY_MAP);
    useTable(FIRST_BLOCK + block);
    useTable(MAP_LEVELS - 1);
  }

  private void readIndexMap() {
    for (int level = 0; level < MAP_LEVELS; level++) {
      readIndex(level);
    }
  }

  /** The cache knows the index's pages by even numbers, and the table's by odd ones. */
  private void readIndex(int page) {
    if (isOn) {
      meter.touch(2 * page);
    }
  }

  private void useTable(int page) {
    frames.touch(2 * page + 1);
  }
}
