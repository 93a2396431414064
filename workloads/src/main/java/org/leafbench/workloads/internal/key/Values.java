package org.leafbench.workloads.internal.key;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** The values of one column, by row. Rows count from 0 in insert order. */
public interface Values {
  /** The bytes in a {@link #chunk}. */
  int CHUNK = Integer.BYTES;

  /** Nothing else may be asked of a row that is null. */
  default boolean isNull(int row) {
    return false;
  }

  /** Returns the value, for a type that {@link ValueType#isNumber}. */
  default long number(int row) {
    throw new IllegalStateException("The column holds bytes.");
  }

  /** Returns the value, for any other type. */
  default byte[] bytes(int row) {
    throw new IllegalStateException("The column holds numbers.");
  }

  /** Returns the length of {@link #bytes}, more cheaply. A number counts as eight. */
  int width(int row);

  /**
   * Returns four bytes from {@code offset} on, with zeros after the end. Values sort as their
   * chunks do, unsigned.
   */
  default int chunk(int row, int offset) {
    byte[] bytes = bytes(row);
    int chunk = 0;
    for (int at = offset; at < offset + CHUNK; at++) {
      chunk = chunk << Byte.SIZE | (at < bytes.length ? bytes[at] & 0xFF : 0);
    }
    return chunk;
  }

  /** Returns values that sort as these do, nulls included, and are the cheapest to compare. */
  default Values order() {
    return this;
  }

  /** Tells whether two rows hold the same value, or are both null. */
  default boolean same(int row, int other) {
    Values order = order();
    if (order.isNull(row) || order.isNull(other)) {
      return order.isNull(row) == order.isNull(other);
    }
    int width = order.width(row);
    boolean same = width == order.width(other);
    for (int offset = 0; same && offset < width; offset += CHUNK) {
      same = order.chunk(row, offset) == order.chunk(other, offset);
    }
    return same;
  }

  /** Returns the same column with null in some rows. */
  default Values withNulls(IntPredicate nulls) {
    return new Rearranged(this, row -> nulls.test(row) ? Rearranged.NULL : row);
  }

  /** Returns a column whose rows are taken from this one's. */
  default Values from(IntUnaryOperator source) {
    return new Rearranged(this, source);
  }

  /** Returns the {@link #chunk} of a number. */
  static int chunkOf(long number, int offset) {
    long unsigned = number ^ Long.MIN_VALUE;
    return (int) (offset == 0 ? unsigned >>> Integer.SIZE : unsigned);
  }

  static Values ofNumbers(IntToLongFunction numbers) {
    return new Values() {
      @Override
      public long number(int row) {
        return numbers.applyAsLong(row);
      }

      @Override
      public int width(int row) {
        return Long.BYTES;
      }

      @Override
      public int chunk(int row, int offset) {
        return chunkOf(number(row), offset);
      }
    };
  }

  /**
   * Returns bytes that are worked out only when they are needed, and that sort as {@code order}.
   */
  static Values computed(Values order, IntUnaryOperator widths, IntFunction<byte[]> bytes) {
    return new Values() {
      @Override
      public boolean isNull(int row) {
        return order.isNull(row);
      }

      @Override
      public byte[] bytes(int row) {
        return bytes.apply(row);
      }

      @Override
      public int width(int row) {
        return widths.applyAsInt(row);
      }

      @Override
      public Values order() {
        return order.order();
      }
    };
  }
}
