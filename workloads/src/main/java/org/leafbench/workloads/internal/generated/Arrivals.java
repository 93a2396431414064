package org.leafbench.workloads.internal.generated;

import java.time.Instant;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;

/** The moments at which ids are made: at random, at a steady mean rate. */
record Arrivals(long perSecond) {
  /** A tick is 100 ns, the unit of a UUID of version 1. */
  static final long TICKS_PER_MILLI = 10_000;

  private static final long START =
      Instant.parse("2026-01-01T00:00:00Z").toEpochMilli() * TICKS_PER_MILLI;

  /** Far fewer than the 4,096 that a Snowflake worker can number in a millisecond. */
  private static final long MAX_RATE = 1_000_000;

  /** Reads the option {@code rate}. */
  static Arrivals of(Choice choice, Map<String, String> options, String otherwise) {
    return new Arrivals(
        Counts.parse(
            choice.name() + ":rate", options.getOrDefault("rate", otherwise), 1, MAX_RATE));
  }

  /** Returns a clock that gives the ticks since 1970 of each next id. No two are equal. */
  LongSupplier clock(RandomGenerator random) {
    double meanGap = 1000.0 * TICKS_PER_MILLI / (double) perSecond;
    long[] now = {START};
    return () -> now[0] += Math.max(1, Math.round(meanGap * random.nextExponential()));
  }
}
