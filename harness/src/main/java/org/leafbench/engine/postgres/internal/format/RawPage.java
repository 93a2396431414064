package org.leafbench.engine.postgres.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One page of a B-tree, as {@code get_raw_page} gives it ({@code bufpage.h}, {@code nbtree.h}). */
public final class RawPage {
  private static final int LEAF = 1;
  private static final int DELETED_OR_HALF_DEAD = 4 | 16;
  private static final int SIZE_MASK = 0x1FFF;
  private static final int HAS_NULLS = 0x8000;

  /** An item with this flag uses its row pointer for something else, which the next two name. */
  private static final int OTHER_POINTER = 0x2000;

  private static final int POSTING = 0x2000;
  private static final int PIVOT_WITH_ROW = 0x1000;
  private static final int COUNT_MASK = 0x0FFF;

  private final byte[] bytes;
  private final ByteBuffer page;
  private final int special;

  public RawPage(byte[] bytes) {
    this.bytes = bytes;
    page = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    special = bytes.length - PageFormat.SPECIAL;
    // A page is in its server's byte order.
    if (u16(16) != special) {
      page.order(ByteOrder.BIG_ENDIAN);
    }
  }

  /** Tells whether its header and its items point inside it. A page of zeros is merely unused. */
  public boolean isSound() {
    int upper = u16(14);
    boolean sound = upper == 0 || (u16(16) == special && u16(12) <= upper && upper <= special);
    for (int i = 0, end = sound && isLeaf() ? items() : 0; sound && i < end; i++) {
      int at = start(i);
      sound = at >= upper && at + PageFormat.ITEM_HEADER <= special && fits(at);
    }
    return sound;
  }

  private boolean fits(int at) {
    int key = keyBytes(at);
    return at + size(at) <= special
        && key >= PageFormat.ITEM_HEADER
        && key + (isPosting(at) ? rows(at) * PageFormat.ROW_POINTER : 0) <= size(at);
  }

  /** Tells whether a vacuum has taken the page out of the tree, or it was never used. */
  public boolean isFree() {
    return u16(14) == 0 || (u16(special + 12) & DELETED_OR_HALF_DEAD) != 0;
  }

  public boolean isLeaf() {
    return u16(14) != 0 && (u16(special + 12) & (LEAF | DELETED_OR_HALF_DEAD)) == LEAF;
  }

  /** Returns the free bytes as {@code bt_page_stats} counts them, less one line pointer. */
  public int freeBytes() {
    return Math.max(0, u16(14) - u16(12) - PageFormat.LINE_POINTER);
  }

  /** Returns the number of items, with the high key. */
  public int items() {
    return (u16(12) - PageFormat.HEADER) / PageFormat.LINE_POINTER;
  }

  /** Counts the rows of all items but the high key. */
  public int entries() {
    return IntStream.range(hasHighKey() ? 1 : 0, items()).map(item -> rows(start(item))).sum();
  }

  /** Every leaf but the rightmost starts with a high key, which is no entry. */
  public boolean hasHighKey() {
    return page.getInt(special + 4) != 0 && items() > 0;
  }

  /** Tells whether the last key goes on in the next leaf: only then has the high key a row. */
  public boolean endsWithinKey() {
    return hasHighKey() && hasFlag(start(0), PIVOT_WITH_ROW);
  }

  /** Returns where an item starts, which is what the methods below take. */
  public int start(int item) {
    int pointer = page.getInt(PageFormat.HEADER + item * PageFormat.LINE_POINTER);
    return page.order() == ByteOrder.LITTLE_ENDIAN ? pointer & 0x7FFF : pointer >>> 17;
  }

  public int size(int at) {
    return u16(at + 6) & SIZE_MASK;
  }

  /** Returns the size of the item without its posting list. */
  public int keyBytes(int at) {
    return isPosting(at) ? (int) block(at) : size(at);
  }

  public int rows(int at) {
    return isPosting(at) ? u16(at + 4) & COUNT_MASK : 1;
  }

  /** Returns where one of an item's rows lies in the table, as block x 65,536 + line. */
  public long row(int at, int row) {
    int pointer = isPosting(at) ? at + keyBytes(at) + row * PageFormat.ROW_POINTER : at;
    return (block(pointer) << 16) | u16(pointer + 4);
  }

  public boolean sameKey(int a, int b) {
    int skip = PageFormat.ITEM_HEADER;
    return ((u16(a + 6) ^ u16(b + 6)) & HAS_NULLS) == 0
        && Arrays.equals(bytes, a + skip, a + keyBytes(a), bytes, b + skip, b + keyBytes(b));
  }

  private boolean isPosting(int at) {
    return hasFlag(at, POSTING);
  }

  private boolean hasFlag(int at, int flag) {
    return (u16(at + 6) & OTHER_POINTER) != 0 && (u16(at + 4) & flag) != 0;
  }

  private long block(int at) {
    return ((long) u16(at) << 16) | u16(at + 2);
  }

  private int u16(int at) {
    return page.getChar(at);
  }
}
