package org.leafbench.workloads.internal.key;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A column whose rows are taken from another's, with a copy of all that a twin asks for each row:
 * its number or its width. A twin reads that copy from end to end, where it would miss the
 * processor's cache at each row of the other column.
 */
final class Gathered implements Values {
  private final Values values;
  private final int[] sources;
  private final Values order;
  private final BitSet nulls = new BitSet();
  private final long @Nullable [] numbers;
  private final int[] widths;

  Gathered(Values values, ValueType type, int[] sources) {
    if (values instanceof Gathered earlier) {
      this.values = earlier.values;
      this.sources = Arrays.stream(sources).map(row -> earlier.sources[row]).toArray();
    } else {
      this.values = values;
      this.sources = sources;
    }
    order = values.order().equals(values) ? this : values.order().from(row -> sources[row]);
    numbers = type.isNumber() ? new long[sources.length] : null;
    widths = new int[numbers == null ? sources.length : 0];
    for (int row = 0; row < sources.length; row++) {
      if (values.isNull(sources[row])) {
        nulls.set(row);
      } else if (numbers == null) {
        widths[row] = values.width(sources[row]);
      } else {
        numbers[row] = values.number(sources[row]);
      }
    }
  }

  @Override
  public boolean isNull(int row) {
    return nulls.get(row);
  }

  @Override
  public long number(int row) {
    return numbers == null ? values.number(sources[row]) : numbers[row];
  }

  @Override
  public byte[] bytes(int row) {
    return values.bytes(sources[row]);
  }

  @Override
  public int width(int row) {
    return numbers == null ? widths[row] : Long.BYTES;
  }

  @Override
  public int chunk(int row, int offset) {
    return numbers == null
        ? values.chunk(sources[row], offset)
        : Values.chunkOf(numbers[row], offset);
  }

  @Override
  public Values order() {
    return order;
  }
}
