package org.leafbench.workloads;

import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;

/** A random parent id with a run of children, as an (order, line) key gives. */
final class Prefixed extends WholeRuns {
  @Override
  IntToLongFunction prefixes(RandomGenerator random) {
    return index -> random.nextLong(1L << 32);
  }

  @Override
  public boolean isShapedByBatch() {
    return true;
  }
}
