package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.leafbench.engine.sqlite.internal.format.BulkLoad;
import org.leafbench.engine.sqlite.internal.format.PageFormat;

/** One B-tree page with its cells decoded. It is loaded again and again, to allocate nothing. */
public final class TreePage implements BulkLoad.Cells {
  private static final int INNER_INDEX = 2;
  private static final int INNER_TABLE = 5;
  private static final int LEAF_INDEX = 10;
  private static final int LEAF_TABLE = 13;
  private static final int LONGEST_VARINT = 9;

  private final PageFile file;
  private final PageFormat layout;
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
  private int usedBytes;
  private boolean spills;
  private int varintEnd;
  private final long[] rowids;
  private final int[] recordBytes;
  private final int[] spilledBytes;
  private final int[] cellBytes;

  TreePage(PageFile file) {
    this.file = file;
    layout = file.layout();
    usable = layout.usableBytes();
    // A varint that runs off a damaged page ends in these zeros, and the cell's end is checked
    // later.
    bytes = new byte[layout.pageBytes() + 2];
    int mostCells = usable / PageFormat.CELL_POINTER;
    rowids = new long[mostCells];
    recordBytes = new int[mostCells];
    spilledBytes = new int[mostCells];
    cellBytes = new int[mostCells];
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
    pointers = header + (leaf ? PageFormat.LEAF_HEADER : PageFormat.INNER_HEADER);
    content = twoBytes(header + 5) == 0 ? 65_536 : twoBytes(header + 5);
    if (content < pointers + cells * PageFormat.CELL_POINTER || content > usable) {
      throw corrupt("its " + cells + " cells do not fit its header");
    }
  }

  /** Decodes the cells, and checks that they and the free space make up the whole page. */
  void readCells() throws CorruptPageException {
    spills = false;
    int used = 0;
    for (int cell = 0; cell < cells; cell++) {
      int start = start(cell);
      if (start < content || start > usable - PageFormat.PAGE_NUMBER) {
        throw corrupt("a cell lies outside it");
      }
      int end = readCell(cell, leaf ? start : start + PageFormat.PAGE_NUMBER);
      if (end > usable) {
        throw corrupt("a cell runs past its end");
      }
      cellBytes[cell] = PageFormat.inLeaf(end - start);
      used += cellBytes[cell];
    }
    usedBytes = used;
    checkAddsUp();
  }

  private int readCell(int cell, int from) throws CorruptPageException {
    int at = from;
    int body = 0;
    if (leaf || !byRowid) {
      body = bytes[at++];
      spilledBytes[cell] = 0;
      if (body < 0 || body > mostLocal) {
        body = longBody(cell, varint(from));
        at = varintEnd;
      }
    }
    recordBytes[cell] = at - from + body;
    if (byRowid) {
      rowids[cell] = varint(at);
      at = varintEnd;
    }
    return at + body;
  }

  /** Returns what a record takes in its cell, with the number of its first overflow page. */
  private int longBody(int cell, long payload) throws CorruptPageException {
    if (payload < 0 || payload > Integer.MAX_VALUE) {
      throw corrupt("a cell has an impossible length");
    }
    spilledBytes[cell] = (int) payload - layout.localBytes(payload, byRowid);
    spills |= spilledBytes[cell] > 0;
    return layout.bodyBytes(payload, byRowid);
  }

  private long varint(int from) {
    int next = from;
    byte last = bytes[next++];
    long value = last & 0x7f;
    while (last < 0) {
      last = bytes[next++];
      if (next - from == LONGEST_VARINT) {
        value = value << 8 | (last & 0xff);
        break;
      }
      value = value << 7 | (last & 0x7f);
    }
    varintEnd = next;
    return value;
  }

  private int start(int cell) {
    return twoBytes(pointers + cell * PageFormat.CELL_POINTER);
  }

  private void checkAddsUp() throws CorruptPageException {
    int free = content - pointers - cells * PageFormat.CELL_POINTER + (bytes[header + 7] & 0xff);
    int earliest = content;
    for (int block = twoBytes(header + 1); block != 0; block = twoBytes(block)) {
      if (block < earliest || block > usable - 4) {
        throw corrupt("its free blocks are out of order");
      }
      free += twoBytes(block + 2);
      earliest = block + 4;
    }
    if (pointers + usedBytes + free != usable) {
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

  @Override
  public int cells() {
    return cells;
  }

  /** Returns what the cells take of the page's room. */
  public int usedBytes() {
    return usedBytes;
  }

  /** Returns the child to the left of a cell. The header holds the one after the last cell. */
  long child(int cell) {
    return pageNumberAt(cell == cells ? header + 8 : start(cell));
  }

  /** Returns a cell's rowid, which only a table has. */
  @Override
  public long rowid(int cell) {
    return rowids[cell];
  }

  /** Returns what one cell takes of the page's room. */
  @Override
  public int cellBytes(int cell) {
    return cellBytes[cell];
  }

  /** Returns the size of a cell without its rowid and its child's number. */
  @Override
  public int recordBytes(int cell) {
    return recordBytes[cell];
  }

  /** Tells whether any cell has overflow pages. */
  boolean spills() {
    return spills;
  }

  int spilledBytes(int cell) {
    return spilledBytes[cell];
  }

  /** Returns the length of a cell's whole record. An inner page of a table has none. */
  public int payloadBytes(int cell) {
    return (int) varint(start(cell) + (leaf ? 0 : PageFormat.PAGE_NUMBER));
  }

  /**
   * Returns the start of an index cell's record: all that is in the page, and this much at least.
   */
  byte[] payload(int cell, int least) throws IOException, CorruptPageException {
    int local = payloadBytes(cell) - spilledBytes[cell];
    byte[] payload = new byte[Math.max(local, least)];
    System.arraycopy(bytes, varintEnd, payload, 0, local);
    if (least > local) {
      ByteBuffer overflow = ByteBuffer.allocate(usable);
      long next = firstOverflowPage(cell);
      int each = usable - PageFormat.PAGE_NUMBER;
      for (int at = local; at < least; at += each) {
        file.read(next, overflow);
        overflow.get(PageFormat.PAGE_NUMBER, payload, at, Math.min(each, least - at));
        next = Integer.toUnsignedLong(overflow.getInt(0));
      }
    }
    return payload;
  }

  long firstOverflowPage(int cell) {
    int end = start(cell) + cellBytes[cell] - PageFormat.CELL_POINTER;
    return pageNumberAt(end - PageFormat.PAGE_NUMBER);
  }

  /** Tells from its first byte whether a page belongs to this kind of tree. */
  static boolean isOfKind(byte type, boolean byRowid) {
    return byRowid
        ? type == LEAF_TABLE || type == INNER_TABLE
        : type == LEAF_INDEX || type == INNER_INDEX;
  }
}
