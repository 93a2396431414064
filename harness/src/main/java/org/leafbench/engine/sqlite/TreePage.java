package org.leafbench.engine.sqlite;

import java.io.IOException;
import java.nio.ByteBuffer;

/** One B-tree page and a cursor on its cells. It is loaded again and again, to allocate nothing. */
final class TreePage {
  private static final int INNER_INDEX = 2;
  private static final int INNER_TABLE = 5;
  private static final int LEAF_INDEX = 10;
  private static final int LEAF_TABLE = 13;
  private static final int LONGEST_VARINT = 9;

  private final PageFile file;
  private final PageLayout layout;
  private final byte[] bytes;
  private final ByteBuffer fields;
  private final int usable;
  private int mostLocal;
  private long number;
  private int header;
  private int pointers;
  private int content;
  private int cells;
  private boolean leaf;
  private boolean byRowid;
  private int at;
  private long child;
  private long rowid;
  private int recordBytes;
  private long spilledBytes;

  TreePage(PageFile file) {
    this.file = file;
    layout = file.layout();
    usable = layout.usableBytes();
    // A varint that runs off a damaged page ends in these zeros, and the cell's end is checked
    // later.
    bytes = new byte[layout.pageBytes() + 2];
    fields = ByteBuffer.wrap(bytes, 0, layout.pageBytes());
  }

  void load(long page) throws IOException, CorruptPageException {
    file.read(page, fields);
    number = page;
    header = page == 1 ? PageFile.HEADER : 0;
    int type = Byte.toUnsignedInt(bytes[header]);
    leaf = type == LEAF_INDEX || type == LEAF_TABLE;
    byRowid = type == INNER_TABLE || type == LEAF_TABLE;
    if (!leaf && !byRowid && type != INNER_INDEX) {
      throw corrupt("its type is " + type + ", which no B-tree page has");
    }
    mostLocal = layout.mostLocalBytes(byRowid);
    cells = twoBytes(header + 3);
    pointers = header + (leaf ? PageLayout.LEAF_HEADER : PageLayout.INNER_HEADER);
    content = twoBytes(header + 5) == 0 ? 65_536 : twoBytes(header + 5);
    if (content < pointers + cells * PageLayout.CELL_POINTER || content > usable) {
      throw corrupt("its " + cells + " cells do not fit its header");
    }
  }

  /** Moves to a cell, and returns what that takes of the page's room. */
  int moveTo(int cell) throws CorruptPageException {
    int start = twoBytes(pointers + cell * PageLayout.CELL_POINTER);
    if (start < content || start > usable - PageLayout.PAGE_NUMBER) {
      throw corrupt("a cell lies outside it");
    }
    at = start;
    if (!leaf) {
      child = pageNumberAt(at);
      at += PageLayout.PAGE_NUMBER;
    }
    int lengthAt = at;
    long payload = leaf || !byRowid ? varint() : 0;
    int lengthBytes = at - lengthAt;
    rowid = byRowid ? varint() : 0;
    if (payload < 0 || payload > Integer.MAX_VALUE) {
      throw corrupt("a cell has an impossible length");
    }
    int local = payload <= mostLocal ? (int) payload : layout.localBytes(payload, byRowid);
    spilledBytes = payload - local;
    int body = spilledBytes > 0 ? local + PageLayout.PAGE_NUMBER : local;
    recordBytes = lengthBytes + body;
    at += body;
    if (at > usable) {
      throw corrupt("a cell runs past its end");
    }
    return PageLayout.inLeaf(at - start);
  }

  private long varint() throws CorruptPageException {
    int next = at;
    byte last = bytes[next++];
    long value = last & 0x7f;
    while (last < 0) {
      last = bytes[next++];
      if (next - at == LONGEST_VARINT) {
        value = value << 8 | (last & 0xff);
        break;
      }
      value = value << 7 | (last & 0x7f);
    }
    at = next;
    return value;
  }

  /** Checks that the cells, which take this much, and the free space make up the whole page. */
  void checkAddsUp(int cellBytes) throws CorruptPageException {
    int free = content - pointers - cells * PageLayout.CELL_POINTER + (bytes[header + 7] & 0xff);
    int earliest = content;
    for (int block = twoBytes(header + 1); block != 0; block = twoBytes(block)) {
      if (block < earliest || block > usable - 4) {
        throw corrupt("its free blocks are out of order");
      }
      free += twoBytes(block + 2);
      earliest = block + 4;
    }
    if (pointers + cellBytes + free != usable) {
      throw corrupt("its cells and its free space do not add up to a page");
    }
  }

  CorruptPageException corrupt(String cause) {
    return new CorruptPageException(number, cause);
  }

  private int twoBytes(int offset) {
    return (bytes[offset] & 0xff) << 8 | (bytes[offset + 1] & 0xff);
  }

  private long pageNumberAt(int offset) {
    return Integer.toUnsignedLong(fields.getInt(offset));
  }

  boolean isLeaf() {
    return leaf;
  }

  boolean isByRowid() {
    return byRowid;
  }

  int cells() {
    return cells;
  }

  long lastChild() {
    return pageNumberAt(header + 8);
  }

  long child() {
    return child;
  }

  long rowid() {
    return rowid;
  }

  /** Returns the size of the cell without its rowid and its child's number. */
  int recordBytes() {
    return recordBytes;
  }

  long spilledBytes() {
    return spilledBytes;
  }

  long firstOverflowPage() {
    return pageNumberAt(at - PageLayout.PAGE_NUMBER);
  }
}
