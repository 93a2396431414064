package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * One column of an existing index, and its stand-in in the twin, which has the same stored width. A
 * type of fixed size that the twin lacks becomes a {@code char} whose bytes sort as its values do.
 */
final class IndexField {
  private final TableColumn column;
  private final int prefix;
  private final KeyPart part;
  private final boolean whole;
  private final boolean fractional;
  private final boolean signed;
  private final int leastBytes;

  /** Takes the characters that are indexed, or 0 for all. */
  IndexField(TableColumn column, int prefix, boolean descending, boolean compact) {
    this.column = column;
    this.prefix = prefix;
    whole = column.asLong().isPresent();
    fractional = column.isFractional();
    signed = column.isSigned();
    int fixed = inPrefix(column.fixedBytes(compact));
    leastBytes = fixed > 0 ? fixed : inPrefix(column.leastBytes());
    ValueType type =
        switch (column.type()) {
          case "int" -> ValueType.INT;
          case "bigint" -> ValueType.BIGINT;
          case "uuid" -> ValueType.UUID;
          case "binary" -> ValueType.BINARY;
          default -> fixed > 0 ? ValueType.CHAR : ValueType.VARCHAR;
        };
    // The column, and not its prefix, decides whether a length may take two bytes.
    int length =
        type.isNumber() || type == ValueType.UUID ? 0 : fixed > 0 ? fixed : column.mostBytes();
    part = new KeyPart(type, length, descending, !column.nullable());
  }

  private int inPrefix(int bytes) {
    return prefix == 0 || bytes == 0 ? bytes : (int) ((long) bytes * prefix / column.characters());
  }

  TableColumn column() {
    return column;
  }

  KeyPart part() {
    return part;
  }

  boolean isPrefix() {
    return prefix > 0;
  }

  /** Tells whether an entry with this field has no need of another. */
  boolean covers(IndexField other) {
    return !isPrefix() && column.equals(other.column);
  }

  /** Returns the field as an index's definition spells it. */
  String definition(boolean reversed) {
    return column.quoted()
        + (isPrefix() ? "(" + prefix + ")" : "")
        + (part.descending() != reversed ? " DESC" : "");
  }

  private String value() {
    return isPrefix() ? "LEFT(" + column.quoted() + ", " + prefix + ")" : column.quoted();
  }

  String ordering() {
    return value() + (part.descending() ? " DESC" : "");
  }

  /** Returns what to select for {@link #read}. */
  String selection() {
    if (column.type().matches("uuid|inet[46]")) {
      return "UNHEX(HEX(" + value() + "))";
    }
    // A FLOAT is sent with only six digits, unless it is part of a sum.
    return column
        .asLong()
        .orElse(fractional ? value() + " + 0" : "CAST(" + value() + " AS BINARY)");
  }

  /** Copies a value, and returns its width. The column of the row is that of the design. */
  int read(ResultSet row, int index, ScannedKeys into) throws SQLException {
    if (part.type().isNumber()) {
      long number = row.getLong(index + 1);
      if (row.wasNull()) {
        into.addNull(index);
        return 0;
      }
      into.addNumber(
          index, part.type() == ValueType.INT && !signed ? number + Integer.MIN_VALUE : number);
      return leastBytes;
    }
    byte[] value = bytes(row, index + 1);
    if (row.wasNull()) {
      into.addNull(index);
      return 0;
    }
    into.addBytes(index, value);
    return value.length;
  }

  /** Returns a value as bytes that sort as it does. They mean nothing if it was null. */
  byte[] bytes(ResultSet row, int at) throws SQLException {
    if (whole) {
      return lowBytes(row.getLong(at) + (signed ? 1L << (Byte.SIZE * leastBytes - 1) : 0));
    }
    if (fractional) {
      return fraction(row, at);
    }
    byte[] value = requireNonNullElse(row.getBytes(at), new byte[0]);
    if (value.length >= leastBytes) {
      return value;
    }
    byte[] padded = Arrays.copyOf(value, leastBytes);
    Arrays.fill(padded, value.length, leastBytes, (byte) ' ');
    return padded;
  }

  private byte[] fraction(ResultSet row, int at) throws SQLException {
    if (!column.type().equals("decimal")) {
      double value = row.getDouble(at);
      long bits =
          leastBytes == Float.BYTES
              ? (long) Float.floatToIntBits((float) value) << Integer.SIZE
              : Double.doubleToLongBits(value);
      return lowBytes(
          (bits < 0 ? ~bits : bits ^ Long.MIN_VALUE) >>> (Long.SIZE - Byte.SIZE * leastBytes));
    }
    // The added 1.5 x 256^n makes it positive, and gives it exactly one more byte to drop.
    byte[] digits =
        requireNonNullElse(row.getBigDecimal(at), BigDecimal.ZERO)
            .movePointRight(column.scale())
            .toBigInteger()
            .add(BigInteger.valueOf(3).shiftLeft(Byte.SIZE * leastBytes - 1))
            .toByteArray();
    return Arrays.copyOfRange(digits, 1, digits.length);
  }

  private byte[] lowBytes(long number) {
    return Arrays.copyOfRange(
        ByteBuffer.allocate(Long.BYTES).putLong(number).array(),
        Long.BYTES - leastBytes,
        Long.BYTES);
  }
}
