package org.leafbench.workloads;

import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;

/** Appenders that take turns at random, as a (tenant, sequence) key gives. */
final class Streams extends WholeRuns {
  private final long streams;

  Streams(Choice choice) {
    streams =
        Counts.parse("streams:k", choice.options("k").getOrDefault("k", "16"), 1, Keys.MAX_SIZE);
  }

  @Override
  IntToLongFunction prefixes(RandomGenerator random) {
    return index -> random.nextLong(streams);
  }
}
