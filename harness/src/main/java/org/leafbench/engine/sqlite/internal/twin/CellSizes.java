package org.leafbench.engine.sqlite.internal.twin;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.format.RecordSizes;

/** What each key of a twin's tree takes of a page, by rank. */
final class CellSizes {
  private final PageFormat layout;
  private final RecordSizes records;
  private final int bound;

  /**
   * A cell's size has 16 bits, and is kept as the bits in which it differs from the first row's.
   * Each array is made when it is first needed: a large tree spends its time waiting for them.
   */
  private byte @Nullable [] lowBits;

  private byte @Nullable [] highBits;
  private int firstBytes;

  CellSizes(PageFormat layout, RecordSizes records, int bound) {
    this.layout = layout;
    this.records = records;
    this.bound = bound;
  }

  /** Makes the cell of a row, and counts its overflow pages. */
  long add(int row, int rank) {
    long entry = records.entryBytes(row);

    int bytes = records.cellBytes(row, entry, layout);
    if (row == 0) {
      firstBytes = bytes;
    }
    int differing = bytes ^ firstBytes;
    if ((byte) differing != 0) {
      lowBits = lowBits == null ? new byte[bound] : lowBits;
      lowBits[rank] = (byte) differing;
    }
    if (differing >>> Byte.SIZE != 0) {
      highBits = highBits == null ? new byte[bound] : highBits;
      highBits[rank] = (byte) (differing >>> Byte.SIZE);
    }
    return spilledPages(entry);
  }

  long overflowPages(int row) {
    return spilledPages(records.entryBytes(row));
  }

  private long spilledPages(long entry) {
    boolean byRowid = records.isByRowid();
    return entry > layout.mostLocalBytes(byRowid)
        ? layout.overflowPages(entry - layout.localBytes(entry, byRowid))
        : 0;
  }

  int cellBytes(int rank) {
    int low = lowBits == null ? 0 : Byte.toUnsignedInt(lowBits[rank]);
    int high = highBits == null ? 0 : Byte.toUnsignedInt(highBits[rank]);
    return firstBytes ^ (high << Byte.SIZE | low);
  }

  int inLeaf(int rank) {
    return PageFormat.inLeaf(cellBytes(rank));
  }

  /** An index moves the whole cell up, and a table only a copy of the rowid. */
  int inInnerPage(int rank) {
    return PageFormat.inInnerPage(
        records.isByRowid() ? records.rowidBytesAt(rank) : cellBytes(rank));
  }
}
