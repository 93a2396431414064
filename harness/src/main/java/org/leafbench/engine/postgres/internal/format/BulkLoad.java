package org.leafbench.engine.postgres.internal.format;

/** Counts the pages that a build fills on one level of a tree, as {@code _bt_buildadd} does. */
public final class BulkLoad {
  private final PageFormat format;
  private final int level;
  private long closed;
  private int free;
  private int items;
  private int lastBytes;
  private int lastPostingBytes;

  public BulkLoad(PageFormat format, int level) {
    this.format = format;
    this.level = level;
    open();
  }

  /** Returns the bytes of a tree with these leaves: they, the levels above and the meta page. */
  public static long treeBytes(PageFormat format, long leaves, int pivotBytes) {
    long pages = 1 + leaves;
    long below = leaves;
    for (int level = 1; below > 1; level++) {
      BulkLoad inner = new BulkLoad(format, level);
      for (long child = 0; child < below; child++) {
        inner.add(pivotBytes, 0);
      }
      below = inner.closed + 1;
      pages += below;
    }
    return pages * format.pageBytes();
  }

  /**
   * Adds the next item, of which {@code postingBytes} are its list of rows.
   *
   * @return whether the item before it has become the first of a new page
   */
  public boolean add(int bytes, int postingBytes) {
    // A leaf keeps room for a row pointer in its high key.
    int needed = bytes + (level == 0 ? PageFormat.PIVOT_ROW_POINTER : 0);
    boolean closes =
        items > 1 && (free < needed || free + lastPostingBytes < format.reserve(level));
    if (closes) {
      // The last item moves on to the new page, and its key stays behind as the high key.
      closed++;
      open();
      place(lastBytes);
    }
    place(bytes);
    lastBytes = bytes;
    lastPostingBytes = postingBytes;
    return closes;
  }

  /** Returns the pages so far, with the last as the fraction of it that is filled. */
  public double pages() {
    int room = format.usableBytes() - 2 * PageFormat.LINE_POINTER;
    return (double) closed + Math.min(1, (double) (room - free) / (room - format.reserve(level)));
  }

  /** Sets aside the line pointers of the high key and of the next item. */
  private void open() {
    free = format.usableBytes() - 2 * PageFormat.LINE_POINTER;
    items = 0;
  }

  /** The first item of an inner page needs no key. */
  private void place(int bytes) {
    free -= (level > 0 && items == 0 ? PageFormat.ITEM_HEADER : bytes) + PageFormat.LINE_POINTER;
    items++;
  }
}
