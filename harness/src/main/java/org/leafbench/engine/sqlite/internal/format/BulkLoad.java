package org.leafbench.engine.sqlite.internal.format;

/**
 * Counts the pages that VACUUM builds from entries in key order. It keeps two numbers a level.
 *
 * <p>In an index, the entry that does not fit moves up as the divider: 4,088 bytes of room take 272
 * entries of 15, and the 273rd goes to the parent. In a rowid table it starts the next leaf, and
 * the parent gets a copy of the last rowid.
 */
public final class BulkLoad {
  private final PageFormat layout;
  private final boolean byRowid;
  private final int leafRoom;
  private final int[] used = new int[Long.SIZE];

  /** The pages to the left of each level's last that still share {@link #used} with it. */
  private final int[] siblings = new int[Long.SIZE];

  private int height = 1;
  private long addedPages;
  private long lastRowid;

  public BulkLoad(PageFormat layout, boolean byRowid) {
    this.layout = layout;
    this.byRowid = byRowid;
    leafRoom = layout.room(true);
  }

  /** The cells of one leaf, in key order. */
  public interface Cells {
    int cells();

    int cellBytes(int cell);

    int recordBytes(int cell);

    long rowid(int cell);
  }

  /** Adds a leaf's cells as they are. Only one that overfills a page needs a closer look. */
  public void addCells(Cells leaf) {
    int filled = used[0];
    for (int cell = 0; cell < leaf.cells(); cell++) {
      int bytes = leaf.cellBytes(cell);
      if (filled + bytes <= leafRoom) {
        filled += bytes;
      } else {
        used[0] = filled;
        lastRowid = cell == 0 ? lastRowid : leaf.rowid(cell - 1);
        add(leaf.recordBytes(cell), leaf.rowid(cell));
        filled = used[0];
      }
    }
    used[0] = filled;
    lastRowid = leaf.rowid(Math.max(0, leaf.cells() - 1));
  }

  /**
   * Adds the next entry.
   *
   * @param recordBytes its cell without a rowid or a child's number
   * @param rowid ignored in an index
   * @return the height that a divider went to, or 0 if the entry fits the leaf
   */
  public int add(int recordBytes, long rowid) {
    int raised = 0;
    int bytes = PageFormat.inLeaf(recordBytes + (byRowid ? PageFormat.varintBytes(rowid) : 0));
    if (used[0] + bytes <= leafRoom) {
      used[0] += bytes;
    } else {
      used[0] = byRowid ? bytes : 0;
      raised =
          closeLeaf(
              PageFormat.inInnerPage(byRowid ? PageFormat.varintBytes(lastRowid) : recordBytes));
    }
    lastRowid = rowid;
    return raised;
  }

  private int closeLeaf(int dividerBytes) {
    int level = 1;
    while (used[level] + dividerBytes > (1 + siblings[level]) * layout.room(false)) {
      addInnerPage(level++);
    }
    used[level] += dividerBytes;
    addedPages += level;
    height = Math.max(height, level + 1);
    return level;
  }

  /**
   * VACUUM packs an index's inner pages, but a table's are balanced as after any insert. When the
   * last three are full they become four, and each pair is evened out from the right: 1, 1, 1, 0
   * becomes 7/8, 7/8, 3/4, 1/2. The first of these is never touched again.
   */
  private void addInnerPage(int level) {
    if (!byRowid) {
      used[level] = 0;
    } else if (siblings[level] < 2) {
      siblings[level]++;
    } else {
      used[level] -= layout.room(false) * 7 / 8;
    }
  }

  /** Returns the leaves and inner pages so far. Overflow pages are the same as before. */
  public long pages() {
    return addedPages + height;
  }
}
