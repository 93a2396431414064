package org.leafbench.engine.sqlite;

import org.leafbench.workloads.internal.key.TypedKeys;

/** What each key of a twin's tree takes of a page, by rank. */
final class CellSizes {
  private final PageLayout layout;
  private final RecordFormat records;
  private final TypedKeys keys;

  /** No cell is as long as the largest page, so 16 bits hold it. */
  private final char[] cellBytes;

  private long overflowPages;

  CellSizes(PageLayout layout, RecordFormat records, TypedKeys keys) {
    this.layout = layout;
    this.records = records;
    this.keys = keys;
    cellBytes = new char[keys.size()];
  }

  /** Makes the cell of a row, and its overflow pages. */
  void add(int row, int rank) {
    long entry = records.entryBytes(row);
    boolean byRowid = records.isByRowid();
    cellBytes[rank] = (char) records.cellBytes(row, entry, layout);
    if (entry > layout.mostLocalBytes(byRowid)) {
      overflowPages += layout.overflowPages(entry - layout.localBytes(entry, byRowid));
    }
  }

  int inLeaf(int rank) {
    return PageLayout.inLeaf(cellBytes[rank]);
  }

  /** An index moves the whole cell up, and a table only a copy of the rowid. */
  int inInnerPage(int rank) {
    if (!records.isByRowid()) {
      return PageLayout.inInnerPage(cellBytes[rank]);
    }
    // All plain ranks are equally wide, which saves working out their rows.
    return PageLayout.inInnerPage(records.rowidBytes(keys.design().isRank() ? 0 : keys.row(rank)));
  }

  long overflowPages() {
    return overflowPages;
  }
}
