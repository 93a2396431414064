package org.leafbench.engine.sqlite;

import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.internal.key.TypedKeys;

/** What each key of a twin's tree takes of a page, by rank. */
final class CellSizes {
  private final PageLayout layout;
  private final RecordFormat records;
  private final TypedKeys keys;

  /**
   * A cell's size has 16 bits, and is kept as the bits in which it differs from the first row's.
   * Each array is made when it is first needed: a large tree spends its time waiting for them.
   */
  private byte @Nullable [] lowBits;

  private byte @Nullable [] highBits;
  private int firstBytes;

  private long overflowPages;

  CellSizes(PageLayout layout, RecordFormat records, TypedKeys keys) {
    this.layout = layout;
    this.records = records;
    this.keys = keys;
  }

  /** Makes the cell of a row, and its overflow pages. */
  void add(int row, int rank) {
    long entry = records.entryBytes(row);
    boolean byRowid = records.isByRowid();
    int bytes = records.cellBytes(row, entry, layout);
    if (row == 0) {
      firstBytes = bytes;
    }
    int differing = bytes ^ firstBytes;
    if ((byte) differing != 0) {
      lowBits = lowBits == null ? new byte[keys.size()] : lowBits;
      lowBits[rank] = (byte) differing;
    }
    if (differing >>> Byte.SIZE != 0) {
      highBits = highBits == null ? new byte[keys.size()] : highBits;
      highBits[rank] = (byte) (differing >>> Byte.SIZE);
    }
    if (entry > layout.mostLocalBytes(byRowid)) {
      overflowPages += layout.overflowPages(entry - layout.localBytes(entry, byRowid));
    }
  }

  private int cellBytes(int rank) {
    int low = lowBits == null ? 0 : Byte.toUnsignedInt(lowBits[rank]);
    int high = highBits == null ? 0 : Byte.toUnsignedInt(highBits[rank]);
    return firstBytes ^ (high << Byte.SIZE | low);
  }

  int inLeaf(int rank) {
    return PageLayout.inLeaf(cellBytes(rank));
  }

  /** An index moves the whole cell up, and a table only a copy of the rowid. */
  int inInnerPage(int rank) {
    if (!records.isByRowid()) {
      return PageLayout.inInnerPage(cellBytes(rank));
    }
    // All plain ranks are equally wide, which saves working out their rows.
    return PageLayout.inInnerPage(records.rowidBytes(keys.design().isRank() ? 0 : keys.row(rank)));
  }

  long overflowPages() {
    return overflowPages;
  }
}
