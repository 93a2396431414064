package org.leafbench.engine.sqlite.internal.format;

/**
 * The sizes in a SQLite B-tree page, from the file format's chapter on B-tree pages. A page holds a
 * header, a pointer to each cell, and the cells. SQLite has no fill target: a rebuild adds cells
 * until the next does not fit.
 *
 * @param reservedBytes the end of every page that is kept for an extension, such as a checksum
 */
public record PageFormat(int pageBytes, int reservedBytes) {
  public static final int LEAF_HEADER = 8;
  public static final int INNER_HEADER = 12;
  public static final int CELL_POINTER = 2;
  public static final int PAGE_NUMBER = 4;
  public static final int FRAME_HEADER = 24;

  /** A freed cell must be able to hold the header of a free block. */
  private static final int SMALLEST_CELL = 4;

  public int usableBytes() {
    return pageBytes - reservedBytes;
  }

  /** Returns what a page takes of the write-ahead log. */
  public int frameBytes() {
    return FRAME_HEADER + pageBytes;
  }

  /** Returns the bytes that a page has for cells and their pointers. */
  public int room(boolean leaf) {
    return usableBytes() - (leaf ? LEAF_HEADER : INNER_HEADER);
  }

  /**
   * Returns the bytes of a record that stay in its cell. On pages of 4,096 bytes a table keeps up
   * to 4,061 and an index up to 1,002. An index entry of 1,160 keeps 489, and 671 overflow.
   */
  public int localBytes(long payload, boolean byRowid) {
    int usable = usableBytes();
    int most = mostLocalBytes(byRowid);
    if (payload <= most) {
      return (int) payload;
    }
    int least = (usable - 12) * 32 / 255 - 23;
    int rest = (int) (least + (payload - least) % (usable - PAGE_NUMBER));
    return rest <= most ? rest : least;
  }

  /**
   * Returns what a record takes of its cell: its length, the bytes that stay, and the number of its
   * first overflow page. The entry of 1,160 takes 2 + 489 + 4.
   */
  int recordBytes(long payload, boolean byRowid) {
    return varintBytes(payload) + bodyBytes(payload, byRowid);
  }

  /** Returns {@link #recordBytes} without the length. */
  public int bodyBytes(long payload, boolean byRowid) {
    int local = localBytes(payload, byRowid);
    return local == payload ? local : local + PAGE_NUMBER;
  }

  /** Returns the share of a leaf's room that is in use. */
  public double fill(int usedBytes) {
    return (double) usedBytes / room(true);
  }

  /** Tells whether over two thirds of a page are free, at which SQLite balances it. */
  public boolean isUnderfull(int freeBytes) {
    return 3 * freeBytes > 2 * usableBytes();
  }

  /** Returns the longest record that needs no overflow page. */
  public int mostLocalBytes(boolean byRowid) {
    return byRowid ? usableBytes() - 35 : (usableBytes() - 12) * 64 / 255 - 23;
  }

  /** Returns the pages that take what does not stay in a cell. */
  public long overflowPages(long spilledBytes) {
    int each = usableBytes() - PAGE_NUMBER;
    return (spilledBytes + each - 1) / each;
  }

  /** Returns what a cell takes of a leaf's room. */
  public static int inLeaf(int cellBytes) {
    return Math.max(SMALLEST_CELL, cellBytes) + CELL_POINTER;
  }

  /** Returns what a divider takes of an inner page's room, where it also names a child. */
  public static int inInnerPage(int dividerBytes) {
    return PAGE_NUMBER + dividerBytes + CELL_POINTER;
  }

  /** Returns the length of a varint: 7 bits to a byte, but 8 in the ninth. */
  public static int varintBytes(long value) {
    return Math.min(9, (70 - Long.numberOfLeadingZeros(value | 1)) / 7);
  }

  /** Returns the pointer-map pages of an auto-vacuum file. Each has 5 bytes for a page after it. */
  public long mapPagesAmong(long filePages) {
    int span = usableBytes() / 5 + 1;
    return (filePages - 1 + span - 1) / span;
  }

  /** Returns the pointer-map pages that this many other pages need. The first page needs none. */
  public long mapPagesFor(long otherPages) {
    int mapped = usableBytes() / 5;
    return (otherPages - 1 + mapped - 1) / mapped;
  }
}
