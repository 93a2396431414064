package org.leafbench.engine.sqlite.internal.format;

/** What the size of each cell in one of SQLite's trees is worked out from. */
public interface RecordSizes {
  boolean isByRowid();

  /** Returns the length of a row's record in this tree. */
  long entryBytes(int row);

  /** Returns what a row's cell spends on a rowid outside its record. */
  int rowidBytes(int row);

  /** Returns the length of the rowid that has this place in a rowid table. */
  int rowidBytesAt(int rank);

  /** Returns the size of a row's cell in a leaf, given the length of its record. */
  default int cellBytes(int row, long entryBytes, PageFormat layout) {
    return layout.recordBytes(entryBytes, isByRowid()) + rowidBytes(row);
  }
}
