package org.leafbench.workloads;

import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;

/** Time-ordered ids from clocks that disagree by up to {@code skew} inserts, as UUIDv7 gives. */
final class NearlyAscending extends WholeRuns {
  private final long clocks;
  private final long skew;

  NearlyAscending(Choice choice) {
    Map<String, String> options = choice.options("clocks", "skew");
    clocks =
        Counts.parse("nearly-ascending:clocks", options.getOrDefault("clocks", "8"), 1, 1_000_000);
    skew =
        Counts.parse(
            "nearly-ascending:skew", options.getOrDefault("skew", "1000"), 0, Keys.MAX_SIZE);
  }

  @Override
  IntToLongFunction prefixes(RandomGenerator random) {
    long[] ahead = random.longs(clocks, 0, skew + 1).toArray();
    return index -> index + ahead[random.nextInt(ahead.length)];
  }
}
