package org.leafbench.engine.h2.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.leafbench.workloads.internal.key.PackedValues.sortable;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.db.RowDataType;
import org.h2.mvstore.db.ValueDataType;
import org.h2.result.SearchRow;
import org.h2.util.DateTimeUtils;
import org.h2.util.IntervalUtils;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.h2.value.ValueDate;
import org.h2.value.ValueDecfloat;
import org.h2.value.ValueInterval;
import org.h2.value.ValueTime;
import org.h2.value.ValueTimeTimeZone;
import org.h2.value.ValueTimestamp;
import org.h2.value.ValueTimestampTimeZone;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * Hands H2's values to the twin. One whose type the twin does not know becomes a <i>stand-in</i>:
 * bytes that sort as it does, followed by the memory that H2 counts for it and the bytes that H2
 * writes. The DOUBLE 0.3, for one, becomes 16 bytes of order, a 24 and a 10.
 */
public final class StandIns {
  private static final int SIZES = 2 * Integer.BYTES;
  private static final long NANOS_A_MICRO = 1000;
  private static final long MICROS_A_DAY = DateTimeUtils.NANOS_PER_DAY / NANOS_A_MICRO;

  private final ValueDataType valueType;
  private final RowDataType rowType;
  private final WriteBuffer buffer = new WriteBuffer(PageFormat.BLOCK);

  /** Where a value lies among those of its type. The second number decides ties in the first. */
  record Place(long coarse, long fine) {}

  StandIns(H2Store store, H2Schema.Name table) {
    valueType = store.valueType();
    rowType = store.rowType(table);
  }

  /** Returns the column that the twin sees, or refuses a type that has no stand-in. */
  static KeyPart part(H2Schema.Column column, boolean descending) {
    int type = column.type().getValueType();
    ValueType seen =
        switch (type) {
          case Value.INTEGER -> ValueType.INT;
          case Value.BIGINT -> ValueType.BIGINT;
          case Value.UUID -> ValueType.UUID;
          case Value.VARCHAR, Value.VARCHAR_IGNORECASE -> ValueType.VARCHAR;
          case Value.CHAR -> ValueType.CHAR;
          case Value.BINARY -> ValueType.BINARY;
          default -> ValueType.TEXT;
        };
    if (seen == ValueType.TEXT && type != Value.VARBINARY && !hasPlace(type)) {
      throw new BadInputException(
          "explain cannot replay the column "
              + column.name()
              + ", because it does not know how H2 orders the type "
              + Value.getTypeName(type)
              + ". inspect can still measure the index.");
    }
    boolean sized = seen == ValueType.VARCHAR || seen == ValueType.CHAR || seen == ValueType.BINARY;
    return new KeyPart(seen, sized ? (int) column.type().getPrecision() : 0, descending, false);
  }

  void add(ScannedKeys into, int part, ValueType type, Value value) {
    if (value.getValueType() == Value.NULL) {
      into.addNull(part);
    } else if (type.isNumber()) {
      into.addNumber(part, value.getLong());
    } else if (type == ValueType.TEXT) {
      valueType.write(buffer.clear(), value);
      into.addBytes(part, withSizes(order(value), value.getMemory()));
    } else {
      into.addBytes(
          part, type.isText() ? value.getString().getBytes(UTF_8) : value.getBytesNoCopy());
    }
  }

  /** Adds a stand-in for a whole row, which has only its sizes. */
  void addRow(ScannedKeys into, int part, SearchRow row) {
    rowType.write(buffer.clear(), row);
    into.addBytes(part, withSizes(new byte[0], row.getMemory()));
  }

  private byte[] withSizes(byte[] order, int memory) {
    return ByteBuffer.allocate(order.length + SIZES)
        .put(order)
        .putInt(memory)
        .putInt(buffer.position())
        .array();
  }

  private static byte[] order(Value value) {
    if (value.getValueType() == Value.VARBINARY) {
      return value.getBytesNoCopy();
    }
    Place place = place(value);
    return ByteBuffer.allocate(2 * Long.BYTES)
        .putLong(place.coarse() ^ Long.MIN_VALUE)
        .putLong(place.fine() ^ Long.MIN_VALUE)
        .array();
  }

  /** Tells whether {@link #place} knows a type. */
  static boolean hasPlace(int type) {
    return DataType.isNumericType(type)
        || DataType.isDateTimeType(type)
        || DataType.isIntervalType(type)
        || type == Value.BOOLEAN
        || type == Value.ENUM
        || type == Value.UUID;
  }

  static Place place(Value value) {
    return switch (value.getValueType()) {
      case Value.BOOLEAN, Value.ENUM, Value.TINYINT, Value.SMALLINT, Value.INTEGER, Value.BIGINT ->
          new Place(value.getLong(), 0);
      case Value.REAL, Value.DOUBLE -> new Place(sortable(value.getDouble()), 0);
      case Value.NUMERIC, Value.DECFLOAT ->
          value instanceof ValueDecfloat number && !number.isFinite()
              ? new Place(sortable(value.getDouble()), 0)
              : place(value.getBigDecimal());
      case Value.UUID -> {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytesNoCopy());
        yield new Place(bytes.getLong() ^ Long.MIN_VALUE, bytes.getLong() ^ Long.MIN_VALUE);
      }
      default -> placeInTime(value);
    };
  }

  /** The nearest double, and what that is off by: about 32 digits in all. */
  private static Place place(BigDecimal number) {
    double near = number.doubleValue();
    double rest = Double.isFinite(near) ? number.subtract(new BigDecimal(near)).doubleValue() : 0;
    return new Place(sortable(near), sortable(rest));
  }

  private static Place placeInTime(Value value) {
    if (value instanceof ValueTimestamp time) {
      return moment(time.getDateValue(), time.getTimeNanos(), 0);
    }
    if (value instanceof ValueTimestampTimeZone time) {
      return moment(time.getDateValue(), time.getTimeNanos(), time.getTimeZoneOffsetSeconds());
    }
    if (value instanceof ValueDate date) {
      return new Place(date.getDateValue(), 0);
    }
    if (value instanceof ValueTime time) {
      return new Place(time.getNanos(), 0);
    }
    if (value instanceof ValueTimeTimeZone time) {
      return new Place(
          time.getNanos() - time.getTimeZoneOffsetSeconds() * DateTimeUtils.NANOS_PER_SECOND, 0);
    }
    return place(new BigDecimal(IntervalUtils.intervalToAbsolute((ValueInterval) value)));
  }

  private static Place moment(long date, long nanosOfDay, int offsetSeconds) {
    long nanos = nanosOfDay - offsetSeconds * DateTimeUtils.NANOS_PER_SECOND;
    return new Place(
        DateTimeUtils.absoluteDayFromDateValue(date) * MICROS_A_DAY
            + Math.floorDiv(nanos, NANOS_A_MICRO),
        Math.floorMod(nanos, NANOS_A_MICRO));
  }
}
