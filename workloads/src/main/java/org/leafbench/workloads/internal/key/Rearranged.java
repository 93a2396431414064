package org.leafbench.workloads.internal.key;

import java.util.function.IntUnaryOperator;

/** A view of a column in which each row is one of another's rows, or null. */
final class Rearranged implements Values {
  static final int NULL = -1;

  private final Values values;
  private final IntUnaryOperator source;
  private final Values order;

  Rearranged(Values values, IntUnaryOperator source) {
    this.values = values;
    this.source = source;
    this.order = values.order().equals(values) ? this : new Rearranged(values.order(), source);
  }

  @Override
  public boolean isNull(int row) {
    int from = source.applyAsInt(row);
    return from == NULL || values.isNull(from);
  }

  @Override
  public long number(int row) {
    return values.number(source.applyAsInt(row));
  }

  @Override
  public byte[] bytes(int row) {
    return values.bytes(source.applyAsInt(row));
  }

  @Override
  public int width(int row) {
    return values.width(source.applyAsInt(row));
  }

  @Override
  public int chunk(int row, int offset) {
    return values.chunk(source.applyAsInt(row), offset);
  }

  @Override
  public Values order() {
    return order;
  }
}
