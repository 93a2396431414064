package org.leafbench.workloads.internal.generated;

import java.time.Instant;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** Ids of 41 bits of milliseconds, 10 of a worker, and 12 that count within the two. */
public final class Snowflake extends ValueWorkload {
  private static final long EPOCH = Instant.parse("2010-11-04T01:42:54.657Z").toEpochMilli();
  private static final int WORKER_BITS = 10;
  private static final int COUNTER_BITS = 12;

  private final Arrivals arrivals;
  private final int workers;

  public Snowflake(Choice choice) {
    super("bigint", IndexKind.PRIMARY);
    Map<String, String> options = choice.options("rate", "workers");
    arrivals = Arrivals.of(choice, options, "10k");
    workers =
        (int)
            Counts.parse(
                "snowflake:workers", options.getOrDefault("workers", "8"), 1, 1 << WORKER_BITS);
  }

  @Override
  boolean fitsIn(ValueType type) {
    return type.isInteger();
  }

  @Override
  Values values(KeyPart part, Keys batches, RandomGenerator random) {
    LongSupplier clock = arrivals.clock(random);
    long[] latest = new long[workers];
    long[] ids = new long[batches.size()];
    for (int row = 0; row < ids.length; row++) {
      long milli = clock.getAsLong() / Arrivals.TICKS_PER_MILLI - EPOCH;
      int worker = random.nextInt(workers);
      latest[worker] =
          Math.max(latest[worker] + 1, (milli << WORKER_BITS | worker) << COUNTER_BITS);
      ids[row] = latest[worker];
    }
    return Values.ofNumbers(row -> ids[row]);
  }
}
