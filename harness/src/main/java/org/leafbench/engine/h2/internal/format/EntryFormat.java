package org.leafbench.engine.h2.internal.format;

import static org.leafbench.engine.h2.internal.format.PageFormat.ARRAY_MEMORY;
import static org.leafbench.engine.h2.internal.format.PageFormat.OBJECT_MEMORY;
import static org.leafbench.engine.h2.internal.format.PageFormat.POINTER_MEMORY;
import static org.leafbench.engine.h2.internal.format.PageFormat.varInt;
import static org.leafbench.engine.h2.internal.format.PageFormat.varLong;

import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.UUID;
import java.util.stream.IntStream;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/**
 * The sizes of an index's entries, after H2's {@code getMemory} methods and {@code ValueDataType}.
 *
 * <p>An entry is a key and a value. In a table's own tree the key is one integer and the value is
 * the row. In any other index the key is the indexed columns and the row's number, and the value is
 * empty.
 *
 * <p>The key (7, 'abc') of row 200 counts as 40 + 24 + 2 * 8 bytes of memory for a row of two
 * columns, 24 for the integer and 94 + 2 * 3 for the text, or 204 in all. It is stored in 2 + 1 + 4
 * = 7 bytes.
 */
public final class EntryFormat {
  private static final int ROW_MEMORY = 40;

  /** The transaction store's wrapper, which an inserted value has before and after its commit. */
  private static final int VERSION_MEMORY = OBJECT_MEMORY + 2 * Long.BYTES + 2 * POINTER_MEMORY;

  private static final int UUID_MEMORY = 32;
  private static final int TIMESTAMP_MEMORY = 40;
  private static final int TEXT_MEMORY = 94;

  /** Each stored value starts with a byte for its type, which also holds numbers below these. */
  private static final int TAG = 1;

  private static final int INTS_IN_TAG = 16;
  private static final int BIGINTS_IN_TAG = 8;
  private static final int LENGTHS_IN_TAG = 32;
  private static final long MICROS_A_DAY = 86_400_000_000L;

  private final int rows;
  private final Source source;
  private final int keyParts;
  private final KeyPart[] parts;
  private final Values[] columns;
  private final boolean holdsRows;
  private final int valueMemory;
  private final int payloadBytes;

  /** What H2 counts for something in memory, and the bytes that it writes for it. */
  public record Size(int memory, int stored) {
    /** Reads the two numbers that end the bytes which stand in for a value of a user's file. */
    static Size ofStandIn(Values standIns, int row) {
      int at = standIns.width(row) - 2 * Integer.BYTES;
      return new Size(standIns.chunk(row, at), standIns.chunk(row, at + Integer.BYTES));
    }
  }

  /** Where keys come from. In those of a user's file, {@code text} is a stand-in for any type. */
  public enum Source {
    WORKLOAD,
    /** An index in a user's file. */
    INDEX,
    /** The same, with the row key as one more column. */
    INDEX_AND_ROW_KEY,
    /** A table's own tree in a user's file: the row key, and a stand-in for the row. */
    TABLE,
    /** The same three in a file of H2 1.4, whose entries and rows are arrays of tagged values. */
    INDEX_OF_1_4,
    INDEX_AND_ROW_KEY_OF_1_4,
    TABLE_OF_1_4;

    /** Returns the source of a tree in a user's file. */
    public static Source of(FileFormat format, boolean table, boolean withRowKey) {
      if (format == FileFormat.H2_1_4) {
        return table ? TABLE_OF_1_4 : withRowKey ? INDEX_AND_ROW_KEY_OF_1_4 : INDEX_OF_1_4;
      }
      return table ? TABLE : withRowKey ? INDEX_AND_ROW_KEY : INDEX;
    }

    public boolean isTable() {
      return this == TABLE || this == TABLE_OF_1_4;
    }

    public boolean hasRowKeyColumn() {
      return this == INDEX_AND_ROW_KEY || this == INDEX_AND_ROW_KEY_OF_1_4;
    }

    boolean hasArrays() {
      return this == INDEX_OF_1_4 || this == INDEX_AND_ROW_KEY_OF_1_4 || this == TABLE_OF_1_4;
    }
  }

  public EntryFormat(TypedKeys keys, int rowBytes, Source source) {
    KeyDesign design = keys.design();
    this.source = source;
    keyParts = design.size() - (source.hasRowKeyColumn() ? 1 : 0);
    rows = keys.size();
    parts = design.parts().toArray(KeyPart[]::new);
    columns = keys.rows().columns().toArray(Values[]::new);
    holdsRows = source.isTable() || holdsRows(design);
    Size payload = rowBytes == 0 ? new Size(0, 0) : varchar(new H2Text(rowBytes, rowBytes));
    int row = rowMemory(rowBytes == 0 ? 1 : 2) + OBJECT_MEMORY + payload.memory();
    valueMemory = VERSION_MEMORY + (holdsRows ? row : 0);
    payloadBytes = payload.stored();
  }

  /** Tells whether the index is the table's own tree, as {@code Table.getMainIndexColumn} does. */
  public static boolean holdsRows(KeyDesign design) {
    return design.kind() == IndexKind.PRIMARY
        && design.size() == 1
        && design.part(0).type().isInteger()
        && !design.part(0).descending();
  }

  public boolean holdsRows() {
    return holdsRows;
  }

  /** Returns the bytes that a row's key and value take in a leaf. */
  public int entryBytes(int row) {
    return key(row).stored() + valueBytes(row);
  }

  /** Returns the size of a row's key, which inner pages hold too. */
  public Size key(int row) {
    if (holdsRows) {
      return new Size(Long.BYTES, rowKey(columns[0].number(row)));
    }
    int memory = keyParts == 1 ? ROW_MEMORY : rowMemory(keyParts);
    int stored =
        arrayHeader() + rowKey(keyParts < parts.length ? columns[keyParts].number(row) : row + 1L);
    for (int part = 0; part < keyParts; part++) {
      Size size = column(parts[part], columns[part], row);
      memory += size.memory();
      stored += size.stored();
    }
    return new Size(memory, stored);
  }

  /** Tells whether values can differ in memory. */
  public boolean valuesVary() {
    return source.isTable();
  }

  public int valueMemory(int row) {
    return valuesVary() ? VERSION_MEMORY + Size.ofStandIn(columns[1], row).memory() : valueMemory;
  }

  public int valueBytes(int row) {
    if (valuesVary()) {
      return arrayHeader() + Size.ofStandIn(columns[1], row).stored();
    }
    if (source.hasArrays()) {
      return TAG;
    }
    return holdsRows ? column(parts[0], columns[0], row).stored() + payloadBytes : 0;
  }

  /** Returns the least and the most memory that an entry takes in a leaf. */
  public IntSummaryStatistics entryMemory() {
    if (rows == 0 || (holdsRows && !valuesVary())) {
      return IntStream.of(PageFormat.leafEntryMemory(holdsRows ? Long.BYTES : 0, valueMemory))
          .summaryStatistics();
    }
    return IntStream.range(0, rows)
        .map(row -> PageFormat.leafEntryMemory(key(row).memory(), valueMemory(row)))
        .summaryStatistics();
  }

  private int rowKey(long key) {
    return source.hasArrays() ? integer(ValueType.BIGINT, key) : varLong(key);
  }

  /** Counts a tag and a length. */
  private int arrayHeader() {
    return source.hasArrays() ? TAG + 1 : 0;
  }

  private static int rowMemory(int columns) {
    return ROW_MEMORY + ARRAY_MEMORY + columns * POINTER_MEMORY;
  }

  private Size column(KeyPart part, Values values, int row) {
    if (values.isNull(row)) {
      return new Size(0, TAG);
    }
    return switch (part.type()) {
      case INT, BIGINT -> new Size(OBJECT_MEMORY, integer(part.type(), values.number(row)));
      case UUID -> new Size(UUID_MEMORY, TAG + 2 * Long.BYTES);
      case TIMESTAMPTZ -> new Size(TIMESTAMP_MEMORY, timestamp(values.number(row)));
      case BINARY ->
          new Size(OBJECT_MEMORY + part.length(), TAG + varInt(part.length()) + part.length());
      case TEXT ->
          source == Source.WORKLOAD
              ? varchar(H2Text.of(values.bytes(row)))
              : Size.ofStandIn(values, row);
      case VARCHAR -> varchar(H2Text.of(values.bytes(row)));
      case CHAR -> padded(H2Text.of(values.bytes(row)), part.length());
    };
  }

  /** The sign is in the tag. */
  private static int integer(ValueType type, long value) {
    int inTag = type == ValueType.INT ? INTS_IN_TAG : BIGINTS_IN_TAG;
    return value >= 0 && value < inTag ? TAG : TAG + varLong(Math.abs(value));
  }

  /** A date in bit fields, the day's milliseconds, the nanoseconds left, and a byte of zone. */
  private static int timestamp(long micros) {
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(micros, MICROS_A_DAY));
    long fields = (long) date.getYear() << 9 | date.getMonthValue() << 5 | date.getDayOfMonth();
    long ofDay = Math.floorMod(micros, MICROS_A_DAY);
    return TAG + varLong(fields) + varLong(ofDay / 1000) + varLong(ofDay % 1000 * 1000) + 1;
  }

  private static Size varchar(H2Text text) {
    int length = text.length() < LENGTHS_IN_TAG ? 0 : varInt(text.length());
    return new Size(textMemory(text.length()), TAG + length + text.bytes());
  }

  private static Size padded(H2Text text, int length) {
    int spaces = length - text.length();
    return new Size(textMemory(length), TAG + varInt(length) + text.bytes() + spaces);
  }

  private static int textMemory(int length) {
    return TEXT_MEMORY + Character.BYTES * length;
  }
}
