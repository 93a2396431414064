package org.leafbench.run;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.Workload;

/** What is done to the trees of a cell: so many keys of one pattern, in one kind of batch. */
record SizedWorkload(String name, Workload pattern, RunLengths batch, long keys) {
  SizedWorkload withBatch(RunLengths other) {
    return new SizedWorkload(
        name, pattern, other, Math.max(other.shortest(), other.wholeBatches(keys)));
  }

  Keys generate(long seed) {
    return pattern.generate(batch, (int) keys, seed);
  }

  /**
   * Returns the seed of one trial. It depends on nothing else in the plan, so that every engine and
   * rule gets the same keys, and other cells change nothing.
   */
  long seed(long runSeed, int trial) {
    long seed = runSeed;
    for (int part : new int[] {name.hashCode(), batch.toString().hashCode(), trial}) {
      seed = new SplittableRandom(seed).nextLong() + part;
    }
    // 53 bits, which any reader of JSON keeps exactly.
    return new SplittableRandom(seed).nextLong() >>> 11;
  }

  /** Returns up to {@code count} evenly spaced numbers of keys, the last being all of them. */
  long[] checkpoints(int count) {
    if (pattern instanceof Trace) {
      // A trace's runs can be long, and a tree is only looked at between them.
      Keys all = generate(0);
      return LongStream.rangeClosed(1, count)
          .map(i -> all.batchEnd((int) Math.max(1, keys * i / count) - 1))
          .distinct()
          .toArray();
    }
    return LongStream.rangeClosed(1, count)
        .map(i -> batch.wholeBatches(keys * i / count))
        .filter(at -> at > 0)
        .distinct()
        .toArray();
  }

  Result addTo(Result result) {
    return result
        .with(Columns.WORKLOAD, name)
        .with(Columns.BATCH, batch.toString())
        .with(Columns.MEAN_BATCH, batch.mean())
        .with(Columns.KEYS, keys);
  }

  boolean isThatOf(Result row) {
    return name.equals(row.get(Columns.WORKLOAD))
        && batch.toString().equals(row.get(Columns.BATCH));
  }

  @Override
  public String toString() {
    return name + ", batch " + batch;
  }
}
