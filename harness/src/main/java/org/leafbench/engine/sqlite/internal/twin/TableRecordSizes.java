package org.leafbench.engine.sqlite.internal.twin;

import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.format.RecordFormat;
import org.leafbench.engine.sqlite.internal.format.RecordSizes;

/** The rowid table under an index. Its rowids count from 1, so a row is its own rank. */
record TableRecordSizes(RecordFormat index) implements RecordSizes {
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
    return PageFormat.varintBytes(row + 1L);
  }

  @Override
  public int rowidBytesAt(int rank) {
    return rowidBytes(rank);
  }
}
