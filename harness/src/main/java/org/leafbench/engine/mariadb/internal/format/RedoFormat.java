package org.leafbench.engine.mariadb.internal.format;

/**
 * The sizes of redo records: MariaDB's since 10.8 ({@code mtr0log.h}), and MySQL's since 8.0.30
 * ({@code mtr0log.cc}). Both leave out the first bytes that a record shares with the one before it.
 * The twin knows only sizes, so it counts those too.
 */
public final class RedoFormat {
  /** A type, then a tablespace and a page, taken to be numbers of one and two bytes. */
  private static final int ADDRESS = 4;

  /** MariaDB ends a mini-transaction with a marker and a checksum. */
  private static final int END = 5;

  private static final int OFFSET = 2;

  /** A transaction's id and the pointer to its undo record. */
  private static final int SYSTEM_BYTES = 13;

  private final boolean maria;
  private final int recordHeader;
  private final int keyFields;

  /** MySQL describes the index in each record: a version, flags, two counts and every field. */
  private final int description;

  private final boolean clustered;

  public RedoFormat(IndexRecords index, Flavor flavor) {
    maria = flavor == Flavor.MARIADB;
    clustered = index.isClustered();
    recordHeader = index.page().compact() ? 5 : 6;
    keyFields = index.keys().design().size();
    int fields = keyFields + (clustered ? 2 + Integer.signum(index.rowBytes()) : 1);
    description = 2 + (index.page().compact() ? 4 + 2 * fields : 0);
  }

  /** Returns the log of one insert. The fixed part of the record's header is never logged. */
  public int insert(int recordBytes) {
    return maria
        ? copy(1, recordBytes) + END
        : ADDRESS + description + OFFSET + copy(1, recordBytes);
  }

  /**
   * Returns the log of moving records to another page. MariaDB logs each as an insert, with a
   * length, a subtype, the record before it and three counts. MySQL gives each only a length.
   */
  public int copy(int records, int recordBytes) {
    return recordBytes + records * ((maria ? ADDRESS + 2 + OFFSET + 3 : 1) - recordHeader);
  }

  /** Returns the log of taking records out of a page. Several go as one list. */
  public int remove() {
    return ADDRESS + OFFSET + (maria ? 1 + END : description);
  }

  /** MariaDB logs the bytes that moved, and MySQL only that it happened. */
  public int reorganise(int recordBytes) {
    return ADDRESS + (maria ? recordBytes : description);
  }

  /** Returns the log of writing a neighbour's page number. */
  public int link() {
    return ADDRESS + OFFSET + PageFormat.CHILD_BYTES;
  }

  /** Returns the log of a delete mark, which in a table's row also names the transaction. */
  public int mark() {
    return ADDRESS
        + OFFSET
        + 1
        + (maria ? END : 0)
        + (clustered ? SYSTEM_BYTES + (maria ? 0 : description) : 0);
  }

  /**
   * Returns the log of a row's undo record, which only the table's own index writes: a type, the
   * numbers of the record and the table, and each column of the key with its length.
   */
  public int undo(int pointerBytes, boolean deletes) {
    int key = pointerBytes - recordHeader - PageFormat.CHILD_BYTES + keyFields;
    // A delete keeps the row's old system columns, and its indexed columns once more.
    int record = 1 + 2 + 2 + key + (deletes ? 1 + SYSTEM_BYTES + OFFSET + key : 0);
    return clustered ? ADDRESS + 2 + record + (maria ? END : 0) : 0;
  }

  /** Returns the log of one record of a rebuild. MySQL logs none, and writes the pages instead. */
  public long load(long bytes) {
    return maria ? bytes : 0;
  }
}
