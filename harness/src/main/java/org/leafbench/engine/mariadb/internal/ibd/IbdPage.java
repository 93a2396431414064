package org.leafbench.engine.mariadb.internal.ibd;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;
import org.leafbench.engine.mariadb.internal.format.PageFormat;

/**
 * One page as it lies in a file ({@code fil0fil.h}, {@code page0page.h}, {@code rem0rec.h}). A
 * record is known by its origin, the offset at which its header ends and its fields begin.
 */
record IbdPage(long number, ByteBuffer bytes) {
  /** The page number that stands for no page. */
  static final long NONE = 0xFFFFFFFFL;

  /** The last of the three pages that manage a file. */
  static final int INODES = 2;

  /** What a record holds of a value that has pages of its own. */
  static final int REFERENCE_BYTES = 20;

  static final int DICTIONARY = 17_853;
  static final int SPATIAL = 17_854;
  static final int INDEX = 17_855;

  private static final int HIDDEN_FLAG = 0x10;
  private static final int DELETED_FLAG = 0x20;

  long unsigned(int offset) {
    return Integer.toUnsignedLong(bytes.getInt(offset));
  }

  long previous() {
    return unsigned(8);
  }

  long next() {
    return unsigned(12);
  }

  int type() {
    return bytes.getChar(24);
  }

  boolean compact() {
    return bytes.getShort(42) < 0;
  }

  int records() {
    return bytes.getChar(54);
  }

  /** Returns the bytes of the records with their headers: the heap, less what was removed. */
  int recordBytes() {
    return heapTop() - layout().firstRecord() - bytes.getChar(46);
  }

  /** Only the leaves of a secondary index note the last transaction that changed them. */
  boolean notesTransaction() {
    return bytes.getLong(56) != 0;
  }

  int level() {
    return bytes.getChar(64);
  }

  long indexId() {
    return bytes.getLong(66);
  }

  /** Returns the layout, with the default fill factor because a file does not keep the server's. */
  PageFormat layout() {
    return new PageFormat(bytes.capacity(), compact(), PageFormat.DEFAULT_FILL_FACTOR);
  }

  /** Returns the origins of the records, in key order. */
  int[] origins() throws SQLException {
    int[] origins = new int[records()];
    int origin = following(compact() ? 99 : 101);
    for (int i = 0; i < origins.length; i++) {
      origins[i] = inHeap(origin);
      origin = following(origin);
    }
    if (origin != (compact() ? 112 : 116)) {
      throw corrupt();
    }
    return origins;
  }

  /** Tells whether a leaf's record is marked as deleted, and waits for purge. */
  boolean deleted(int origin) {
    return (flags(origin) & (DELETED_FLAG | HIDDEN_FLAG)) == DELETED_FLAG;
  }

  /** Tells whether a leaf's record is the one in which MariaDB notes an instant ALTER TABLE. */
  boolean hidden(int origin) {
    return (flags(origin) & HIDDEN_FLAG) != 0;
  }

  /**
   * Returns the distance from each origin to the next one in the heap, which holds records and
   * removed ones back to back. Origins at 125, 151 and 181 give 26 and 30.
   */
  int[] spans(int[] origins) throws SQLException {
    BitSet heap = new BitSet(bytes.capacity());
    Arrays.stream(origins).forEach(heap::set);
    for (int removed = bytes.getChar(44); removed != 0; removed = following(removed)) {
      if (heap.get(inHeap(removed))) {
        throw corrupt();
      }
      heap.set(removed);
    }
    heap.set(heapTop() + Math.max(1, heap.nextSetBit(0) - layout().firstRecord()));
    return Arrays.stream(origins).map(origin -> heap.nextSetBit(origin + 1) - origin).toArray();
  }

  /**
   * Returns the size of each record, without the table's definition. A record that took over a
   * larger one's place leaves a gap, so the spans are scaled to add up to {@link #recordBytes}.
   */
  int[] sizes(int[] spans) throws SQLException {
    int[] sizes = spans.clone();
    long total = Arrays.stream(sizes).sum();
    long exact = recordBytes();
    if (exact < sizes.length) {
      throw corrupt();
    }
    long carried = 0;
    for (int i = 0; i < sizes.length; i++) {
      carried += sizes[i] * exact;
      sizes[i] = (int) (carried / total);
      carried %= total;
    }
    return sizes;
  }

  private int heapTop() {
    return bytes.getChar(40);
  }

  private int flags(int origin) {
    return bytes.get(origin - (compact() ? 5 : 6));
  }

  /** A compact record points to the next one by a distance, and a redundant one by an offset. */
  private int following(int origin) {
    int link = bytes.getChar(origin - 2);
    return compact() && link != 0 ? (origin + link) & (bytes.capacity() - 1) : link;
  }

  private int inHeap(int origin) throws SQLException {
    if (origin <= layout().firstRecord() || origin > heapTop() || heapTop() >= bytes.capacity()) {
      throw corrupt();
    }
    return origin;
  }

  private SQLException corrupt() {
    return IbdFile.damaged("The records of page " + number + " do not match its header");
  }
}
