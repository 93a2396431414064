package org.leafbench.engine.sqlite.internal.live;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.leafbench.engine.sqlite.internal.file.StoredRecord;
import org.leafbench.engine.sqlite.internal.format.RecordFormat;
import org.leafbench.workloads.internal.key.PackedValues;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * How a column's values are shown to the twin. A SQLite column can hold values of any type, so the
 * choice goes by a sample, and each stand-in takes every value. A width that comes out wrong is
 * made up for in {@code LiveTwin}'s last column.
 */
enum StandIn {
  INTEGER,
  FLOAT,
  UUID,
  STRING;

  private static final int UUID_BYTES = 16;

  /** Longer values are cut, since the index's own order already tells them apart. */
  private static final int MOST_BYTES = 128;

  /** Returns the narrowest that suits a value, which is not null. */
  static StandIn of(StoredRecord entry, int column) {
    if (entry.isString(column)) {
      return entry.isBlobOf(column, UUID_BYTES) ? UUID : STRING;
    }
    return entry.isFloat(column) ? FLOAT : INTEGER;
  }

  /** Returns the narrowest that suits the values of both. */
  StandIn and(StandIn other) {
    if (this == other) {
      return this;
    }
    return type().isNumber() && other.type().isNumber() ? FLOAT : STRING;
  }

  ValueType type() {
    return switch (this) {
      case INTEGER, FLOAT -> ValueType.BIGINT;
      case UUID -> ValueType.UUID;
      case STRING -> ValueType.TEXT;
    };
  }

  /** Adds a value, and returns what {@link RecordFormat} will count for it. */
  long add(StoredRecord entry, int column, PackedValues values) {
    if (entry.isNull(column)) {
      values.addNull();
      return RecordFormat.NULL_COLUMN;
    }
    if (type().isNumber()) {
      long number = number(entry, column);
      values.addNumber(number);
      return RecordFormat.integerColumn(number);
    }
    byte[] bytes = bytes(entry, column);
    values.add(bytes);
    return RecordFormat.stringColumn(bytes.length);
  }

  private long number(StoredRecord entry, int column) {
    if (entry.isString(column)) {
      return Long.MAX_VALUE;
    }
    if (this == INTEGER) {
      return entry.isFloat(column) ? (long) entry.real(column) : entry.integer(column);
    }
    return PackedValues.sortable(entry.real(column));
  }

  private byte[] bytes(StoredRecord entry, int column) {
    byte[] bytes;
    if (entry.isString(column)) {
      bytes = entry.string(column, MOST_BYTES);
    } else {
      // Numbers sort before all text, and large integers differ where their floats do not.
      bytes =
          ByteBuffer.allocate(1 + 2 * Long.BYTES)
              .put((byte) 0)
              .put(PackedValues.bytesOf(FLOAT.number(entry, column)))
              .put(PackedValues.bytesOf(INTEGER.number(entry, column)))
              .array();
    }
    return this == UUID ? Arrays.copyOf(bytes, UUID_BYTES) : bytes;
  }
}
