package org.leafbench.engine.postgres.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/**
 * The bytes that a row takes in the index ({@code index_form_tuple}) and in the table ({@code
 * heap_form_tuple}, {@code heaptoast.c}).
 *
 * <p>Each value starts at a multiple of its alignment. The entry (int, bigint, 'abc') has a header
 * of 8, then 4, 4 of padding, 8, and 1 + 3 for the text with its length. That is 28, padded to 32.
 */
public final class RowLayout {
  /** A value of up to so many bytes has a length of one byte, and needs no alignment. */
  private static final int LONGEST_SHORT = 126;

  private static final int LONG_HEADER = 4;
  private static final int COMPRESSED_HEADER = 8;
  private static final int UUID_BYTES = 16;
  private static final int ROW_HEADER = 23;

  /** What stays in a row of a value that has moved to the TOAST table. */
  private static final int TOAST_POINTER = 18;

  private final PageFormat format;
  private final KeyPart[] parts;
  private final Values[] values;

  /** The key's columns, and then the payload if there is one. */
  private final int columns;

  private final int payloadWidth;
  private final int compressedPayload;

  private final boolean plainChars;

  public RowLayout(PageFormat format, KeyRows rows, int payloadWidth, boolean plainChars) {
    this.plainChars = plainChars;
    this.format = format;
    this.parts = rows.design().parts().toArray(new KeyPart[0]);
    this.values = rows.columns().toArray(new Values[0]);
    this.columns = parts.length + (payloadWidth > 0 ? 1 : 0);
    this.payloadWidth = payloadWidth;
    this.compressedPayload = Pglz.length("x".repeat(payloadWidth).getBytes(UTF_8));
  }

  /** Tells whether the design alone makes all entries one size. */
  public static boolean isFixed(KeyDesign design) {
    return IntStream.range(0, design.size())
        .allMatch(part -> !design.isNullable(part) && !hasLength(design.part(part).type()));
  }

  /** Tells whether values of this type are stored with their length, and may be compressed. */
  public static boolean hasLength(ValueType type) {
    return type.isText() || type == ValueType.BINARY;
  }

  public int entryBytes(int row) {
    return entryBytes(row, parts.length);
  }

  /** Returns the size of an item with only the first {@code kept} columns, as in a high key. */
  public int entryBytes(int row, int kept) {
    int end = 0;
    boolean nulls = false;
    for (int part = 0; part < kept; part++) {
      if (values[part].isNull(row)) {
        nulls = true;
      } else {
        int bytes = plainBytes(part, row);
        int packed = bytes > format.widestPlainValue() ? compressedBytes(part, row) : bytes;
        end = PageFormat.append(end, packed, alignment(part, bytes));
      }
    }
    // The bitmap of nulls has four bytes, and the values start at a multiple of eight.
    return PageFormat.align(PageFormat.ITEM_HEADER + (nulls ? 4 : 0)) + PageFormat.align(end);
  }

  /** Returns the size of the row in the table, without its line pointer. */
  public int tableBytes(int row) {
    int end = 0;
    boolean nulls = false;
    for (int column = 0; column < columns; column++) {
      if (isNull(column, row)) {
        nulls = true;
      } else {
        int bytes = plainBytes(column, row);
        end = PageFormat.append(end, bytes, alignment(column, bytes));
      }
    }
    int header = PageFormat.align(ROW_HEADER + (nulls ? (columns + 7) / Byte.SIZE : 0));
    int room = format.widestPlainRow() - header;
    return header + PageFormat.align(end > room ? new WideRow(row).shrinkTo(room) : end);
  }

  private boolean isNull(int column, int row) {
    return column < parts.length && values[column].isNull(row);
  }

  private ValueType type(int column) {
    return column < parts.length ? parts[column].type() : ValueType.TEXT;
  }

  private int plainBytes(int column, int row) {
    return switch (type(column)) {
      case INT -> Integer.BYTES;
      case BIGINT, TIMESTAMPTZ -> Long.BYTES;
      case UUID -> UUID_BYTES;
      case CHAR -> plainChars ? parts[column].length() : withLength(stored(column, row).length);
      case TEXT, VARCHAR, BINARY ->
          withLength(column < parts.length ? values[column].width(row) : payloadWidth);
    };
  }

  private static int withLength(int width) {
    return width + (width > LONGEST_SHORT ? LONG_HEADER : 1);
  }

  private int alignment(int column, int plainBytes) {
    return switch (type(column)) {
      case INT, BIGINT, TIMESTAMPTZ -> plainBytes;
      case UUID -> 1;
      case CHAR ->
          plainChars
              ? Math.min(Long.BYTES, Integer.lowestOneBit(plainBytes))
              : alignmentWithLength(plainBytes);
      case TEXT, VARCHAR, BINARY -> alignmentWithLength(plainBytes);
    };
  }

  private static int alignmentWithLength(int plainBytes) {
    return plainBytes > LONGEST_SHORT + 1 ? LONG_HEADER : 1;
  }

  /** Returns the plain size where compression gains too little. */
  private int compressedBytes(int column, int row) {
    int length = column < parts.length ? Pglz.length(stored(column, row)) : compressedPayload;
    return length == Pglz.NO_GAIN ? plainBytes(column, row) : length + COMPRESSED_HEADER;
  }

  /** A {@code char(N)} is stored with spaces up to N characters. */
  private byte[] stored(int part, int row) {
    byte[] bytes = values[part].bytes(row);
    int spaces =
        type(part) == ValueType.CHAR ? parts[part].length() - KeyRows.characters(bytes) : 0;
    if (spaces == 0) {
      return bytes;
    }
    byte[] padded = Arrays.copyOf(bytes, bytes.length + spaces);
    Arrays.fill(padded, bytes.length, padded.length, (byte) ' ');
    return padded;
  }

  /** A row of over a quarter of a page, whose widest values are compressed, and then moved out. */
  private final class WideRow {
    private final int row;
    private final int[] bytes = new int[columns];
    private final int[] alignments = new int[columns];
    private final BitSet tried = new BitSet();

    WideRow(int row) {
      this.row = row;
      for (int column = 0; column < columns; column++) {
        bytes[column] = isNull(column, row) ? 0 : plainBytes(column, row);
        alignments[column] = isNull(column, row) ? 1 : alignment(column, bytes[column]);
      }
    }

    int shrinkTo(int room) {
      for (int column = widest(); column >= 0 && length() > room; column = widest()) {
        tried.set(column);
        int packed = compressedBytes(column, row);
        if (packed < bytes[column]) {
          bytes[column] = packed;
          alignments[column] = LONG_HEADER;
        }
        if (packed > room) {
          moveOut(column);
        }
      }
      tried.clear();
      for (int column = widest(); column >= 0 && length() > room; column = widest()) {
        moveOut(column);
      }
      return length();
    }

    private void moveOut(int column) {
      bytes[column] = TOAST_POINTER;
      alignments[column] = 1;
    }

    /** Returns the widest column that is untried and worth a pointer, or -1. */
    private int widest() {
      int widest = -1;
      int most = PageFormat.align(TOAST_POINTER);
      for (int column = 0; column < columns; column++) {
        if (!tried.get(column) && bytes[column] > most) {
          widest = column;
          most = bytes[column];
        }
      }
      return widest;
    }

    private int length() {
      int end = 0;
      for (int column = 0; column < columns; column++) {
        end = PageFormat.append(end, bytes[column], alignments[column]);
      }
      return end;
    }
  }
}
