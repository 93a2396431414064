package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.util.Arrays;
import org.leafbench.engine.sqlite.internal.format.RecordFormat;

/**
 * The first columns of one record of an index tree, decoded as the file format's chapter on records
 * says. It is loaded again and again.
 */
public final class StoredRecord {
  private static final int FLOAT = 7;
  private static final int ZERO = 8;
  private static final int ONE = 9;

  /** The bytes of a value of each type below that of the empty blob. */
  private static final int[] WIDTHS = {0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0};

  private final long[] types;
  private final int[] starts;
  private byte[] bytes = {};
  private int at;

  public StoredRecord(int columns) {
    types = new long[columns];
    starts = new int[columns + 1];
  }

  public void load(TreePage page, int cell) throws IOException, CorruptPageException {
    int length = page.payloadBytes(cell);
    bytes = page.payload(cell, 0);
    at = 0;
    long header = varint(page);
    reach(page, cell, header, length);
    long end = header;
    for (int column = 0; column < types.length; column++) {
      long type = varint(page);
      types[column] = type;
      starts[column] = (int) end;
      end += type < WIDTHS.length ? WIDTHS[(int) type] : (type - RecordFormat.FIRST_BLOB_TYPE) / 2;
    }
    if (at > header) {
      throw page.corrupt("an entry has fewer columns than its index");
    }
    starts[types.length] = (int) end;
    reach(page, cell, end, length);
  }

  private void reach(TreePage page, int cell, long end, int length)
      throws IOException, CorruptPageException {
    if (end > length) {
      throw page.corrupt("an entry's columns are longer than the entry");
    }
    if (end > bytes.length) {
      bytes = page.payload(cell, (int) end);
    }
  }

  private long varint(TreePage page) throws CorruptPageException {
    long value = 0;
    while (at < bytes.length && value <= Integer.MAX_VALUE) {
      byte next = bytes[at++];
      value = value << 7 | (next & 0x7f);
      if (next >= 0) {
        return value;
      }
    }
    throw page.corrupt("an entry's header cannot be read");
  }

  public boolean isNull(int column) {
    return types[column] == 0;
  }

  public boolean isFloat(int column) {
    return types[column] == FLOAT;
  }

  /** Tells text and blobs from numbers and null. */
  public boolean isString(int column) {
    return types[column] >= RecordFormat.FIRST_BLOB_TYPE;
  }

  public boolean isBlobOf(int column, int width) {
    return types[column] == RecordFormat.FIRST_BLOB_TYPE + 2L * width;
  }

  /** Returns an integer, or the bits of a float. */
  public long integer(int column) {
    if (types[column] == ZERO || types[column] == ONE || isNull(column)) {
      return types[column] == ONE ? 1 : 0;
    }
    long value = starts[column] == starts[column + 1] ? 0 : bytes[starts[column]];
    for (int next = starts[column] + 1; next < starts[column + 1]; next++) {
      value = value << Byte.SIZE | (bytes[next] & 0xff);
    }
    return value;
  }

  public double real(int column) {
    return isFloat(column) ? Double.longBitsToDouble(integer(column)) : (double) integer(column);
  }

  /** Returns a text or a blob, or its first bytes if it has more than so many. */
  public byte[] string(int column, int most) {
    int width = Math.min(most, starts[column + 1] - starts[column]);
    return Arrays.copyOfRange(bytes, starts[column], starts[column] + width);
  }
}
