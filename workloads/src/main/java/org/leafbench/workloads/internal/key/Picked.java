package org.leafbench.workloads.internal.key;

import java.util.Arrays;

/**
 * A column whose rows are picked from another's, and that sorts as it is told. Picking from it
 * again goes straight to that other column, so that many rounds of picking cost no more than one.
 */
final class Picked implements Values {
  private final Values values;
  private final int[] sources;
  private final Values order;

  private Picked(Values values, int[] sources, Values order) {
    this.values = values;
    this.sources = sources;
    this.order = order;
  }

  /** The order is a column of numbers with no nulls. */
  static Values of(Values values, int[] sources, Values order) {
    if (values instanceof Picked earlier) {
      int[] direct = new int[sources.length];
      Arrays.setAll(direct, row -> earlier.sources[sources[row]]);
      return new Picked(earlier.values, direct, order);
    }
    return new Picked(values, sources, order);
  }

  @Override
  public boolean isNull(int row) {
    return values.isNull(sources[row]);
  }

  @Override
  public long number(int row) {
    return values.number(sources[row]);
  }

  @Override
  public byte[] bytes(int row) {
    return values.bytes(sources[row]);
  }

  @Override
  public int width(int row) {
    return values.width(sources[row]);
  }

  @Override
  public int chunk(int row, int offset) {
    return values.chunk(sources[row], offset);
  }

  @Override
  public Values order() {
    return order;
  }

  @Override
  public boolean same(int row, int other) {
    return order.number(row) == order.number(other);
  }
}
