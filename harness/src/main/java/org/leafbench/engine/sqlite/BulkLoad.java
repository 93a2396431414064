package org.leafbench.engine.sqlite;

/**
 * Counts the pages that VACUUM builds from entries in key order. It keeps one open page a level.
 *
 * <p>In an index, the entry that does not fit moves up as the divider: 4,088 bytes of room take 272
 * entries of 15, and the 273rd goes to the parent. In a rowid table it starts the next leaf, and
 * the parent gets a copy of the last rowid.
 */
final class BulkLoad {
  private final PageLayout layout;
  private final boolean byRowid;
  private final int[] used = new int[Long.SIZE];
  private int height = 1;
  private long closedPages;
  private long lastRowid;

  BulkLoad(PageLayout layout, boolean byRowid) {
    this.layout = layout;
    this.byRowid = byRowid;
  }

  /**
   * Adds the next entry.
   *
   * @param recordBytes its cell without a rowid or a child's number
   * @param rowid ignored in an index
   */
  void add(int recordBytes, long rowid) {
    int bytes = PageLayout.inLeaf(recordBytes + (byRowid ? PageLayout.varintBytes(rowid) : 0));
    if (used[0] + bytes <= layout.room(true)) {
      used[0] += bytes;
    } else {
      used[0] = byRowid ? bytes : 0;
      closeLeaf(PageLayout.inInnerPage(byRowid ? PageLayout.varintBytes(lastRowid) : recordBytes));
    }
    lastRowid = rowid;
  }

  private void closeLeaf(int dividerBytes) {
    int level = 1;
    while (used[level] + dividerBytes > layout.room(false)) {
      used[level++] = 0;
    }
    used[level] += dividerBytes;
    closedPages += level;
    height = Math.max(height, level + 1);
  }

  /** Returns the leaves and inner pages so far. Overflow pages are the same as before. */
  long pages() {
    return closedPages + height;
  }
}
