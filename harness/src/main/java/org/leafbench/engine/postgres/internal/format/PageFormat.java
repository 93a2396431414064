package org.leafbench.engine.postgres.internal.format;

/**
 * The bytes of a B-tree page, and how full a build makes it ({@code nbtree.h}, {@code nbtsort.c}).
 *
 * <p>An item is an 8-byte header and the key, padded to a multiple of 8, and it has a 4-byte line
 * pointer. A BIGINT thus takes 20 of the 8,152 usable bytes of an 8 KiB page. A posting list is one
 * item for several rows of one key: 20 rows of that BIGINT take 16 + 20 x 6 + 4 = 140 bytes.
 */
public record PageFormat(int pageBytes, int fillFactor) {
  public static final int HEADER = 24;
  static final int SPECIAL = 16;
  public static final int LINE_POINTER = 4;
  public static final int ITEM_HEADER = 8;
  public static final int ROW_POINTER = 6;

  /** A row pointer at the end of a high key, with its padding. */
  public static final int PIVOT_ROW_POINTER = 8;

  public static final int INNER_FILL_FACTOR = 70;

  /** How full a split leaves a leaf that holds only one key, many times. */
  public static final int ONE_VALUE_FILL_FACTOR = 96;

  /** Returns where a value ends that comes after {@code end}. Alignments are powers of two. */
  public static int append(int end, int bytes, int alignment) {
    return ((end + alignment - 1) & -alignment) + bytes;
  }

  public static int align(int bytes) {
    return (bytes + 7) & ~7;
  }

  /** Returns the size of the item for so many rows, given that of the item for one. */
  public static int itemBytes(int keyBytes, int rows) {
    return rows == 1 ? keyBytes : align(keyBytes + rows * ROW_POINTER);
  }

  public int usableBytes() {
    return pageBytes - HEADER - SPECIAL;
  }

  /** Returns the share in use of a page with so many bytes free. */
  public double fill(int freeBytes) {
    return (double) (usableBytes() - freeBytes) / usableBytes();
  }

  /** Returns the entries of one size that fit beside a high key: 406 for a BIGINT. */
  public int capacity(int entryBytes, int highKeyBytes) {
    return (usableBytes() - highKeyBytes - LINE_POINTER) / (entryBytes + LINE_POINTER);
  }

  /** Returns a number of items that no page exceeds. */
  public int mostItems() {
    return usableBytes() / (ITEM_HEADER + LINE_POINTER);
  }

  /** Returns the limit that lets three items share a page, even as high keys: 2,704 for 8 KiB. */
  public int largestItem() {
    return (((pageBytes - align(HEADER + 3 * LINE_POINTER) - SPECIAL) / 3) & ~7)
        - PIVOT_ROW_POINTER;
  }

  /** Returns the size over which the index tries to compress a value: 510 for 8 KiB. */
  int widestPlainValue() {
    return (pageBytes - align(HEADER + LINE_POINTER)) / 16;
  }

  /** Returns the size over which the table shrinks a row: 2,032 for 8 KiB. */
  int widestPlainRow() {
    return ((pageBytes - align(HEADER + 4 * LINE_POINTER)) / 4) & ~7;
  }

  /** Returns the free bytes under which a build closes a page. Leaves are level 0. */
  int reserve(int level) {
    return pageBytes * (100 - (level == 0 ? fillFactor : INNER_FILL_FACTOR)) / 100;
  }

  /** Returns the most rows that a build puts in one item, which it keeps to a tenth of a page. */
  public int mostRowsInItem(int keyBytes) {
    int limit = (((pageBytes / 10) & ~7) - LINE_POINTER) & ~7;
    return Math.max(1, (limit - keyBytes) / ROW_POINTER);
  }
}
