package org.leafbench.engine.sqlite.internal.format;

import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/**
 * The lengths of an index's records, from the file format's chapter on records. A record has a
 * header, which gives its own length and each column's type, and then the values. The text 'abc'
 * with the rowid 300 takes 1 + (1 + 3) + (1 + 2) = 8 bytes.
 */
public final class RecordFormat implements RecordSizes {
  /** A header's length takes one byte up to 127, which 18 columns of 5 bytes do not reach. */
  private static final int HEADER_LENGTH = 1;

  public static final int NULL_COLUMN = 1;

  /** The type of a blob of n bytes is 12 + 2n. That of a text is one more, and no longer. */
  public static final int FIRST_BLOB_TYPE = 12;

  private final TypedKeys keys;
  private final KeyDesign design;
  private final Values[] columns;
  private final boolean[] numbers;
  private final boolean byRowid;
  private final long payloadColumn;

  public RecordFormat(TypedKeys keys, int rowBytes) {
    this.keys = keys;
    design = keys.design();
    columns = keys.rows().columns().toArray(new Values[0]);
    numbers = new boolean[columns.length];
    for (int part = 0; part < columns.length; part++) {
      numbers[part] = design.part(part).type().isNumber();
    }
    byRowid = isByRowid(design);
    payloadColumn = rowBytes == 0 ? 0 : stringColumn(rowBytes);
  }

  /** Tells whether the key is the table's rowid, which is one integer and always ascends. */
  public static boolean isByRowid(KeyDesign design) {
    return design.kind() == IndexKind.PRIMARY
        && design.size() == 1
        && design.part(0).type().isInteger()
        && !design.part(0).descending();
  }

  @Override
  public boolean isByRowid() {
    return byRowid;
  }

  @Override
  public long entryBytes(int row) {
    return design.kind() == IndexKind.PRIMARY
        ? rowBytes(row)
        : HEADER_LENGTH + keyColumns(row) + integerColumn(row + 1L);
  }

  /** Returns the length of its record in the table, where a null stands in for the rowid. */
  public long rowBytes(int row) {
    boolean withRowid = byRowid || design.kind() != IndexKind.PRIMARY;
    return HEADER_LENGTH
        + (byRowid ? 0 : keyColumns(row))
        + (withRowid ? NULL_COLUMN : 0)
        + payloadColumn;
  }

  /** All plain ranks are equally wide, which saves working out their rows. */
  @Override
  public int rowidBytesAt(int rank) {
    return rowidBytes(design.isRank() ? 0 : keys.row(rank));
  }

  @Override
  public int rowidBytes(int row) {
    if (!byRowid) {
      return 0;
    }
    return PageFormat.varintBytes(design.isRank() ? KeyRows.FIRST_RANK : columns[0].number(row));
  }

  private long keyColumns(int row) {
    return firstColumns(row, columns.length);
  }

  /** Returns what so many of a row's columns take of a record, with their types. */
  public long firstColumns(int row, int count) {
    long bytes = 0;
    for (int part = 0; part < count; part++) {
      Values values = columns[part];
      if (values.isNull(row)) {
        bytes += NULL_COLUMN;
      } else {
        bytes +=
            numbers[part] ? integerColumn(values.number(row)) : stringColumn(values.width(row));
      }
    }
    return bytes;
  }

  /** An integer takes 1, 2, 3, 4, 6 or 8 bytes, but 0 and 1 are types of their own. */
  public static int integerColumn(long value) {
    if (value == 0 || value == 1) {
      return 1;
    }
    int bytes = (Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value)) / 8 + 1;
    return 1 + (bytes <= 4 ? bytes : bytes + bytes % 2);
  }

  public static long stringColumn(long width) {
    return PageFormat.varintBytes(FIRST_BLOB_TYPE + 2 * width) + width;
  }
}
