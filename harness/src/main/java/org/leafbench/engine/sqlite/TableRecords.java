package org.leafbench.engine.sqlite;

/** The rowid table under an index. Its rowids count from 1, so a row is its own rank. */
record TableRecords(RecordFormat index) implements Records {
  @Override
  public boolean isByRowid() {
    return true;
  }

  @Override
  public long entryBytes(int row) {
    return index.rowBytes(row);
  }

  @Override
  public int rowidBytes(int row) {
    return PageLayout.varintBytes(row + 1L);
  }

  @Override
  public int rowidBytesAt(int rank) {
    return rowidBytes(rank);
  }
}
