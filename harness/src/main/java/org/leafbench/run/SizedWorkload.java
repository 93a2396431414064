package org.leafbench.run;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.Workload;
import org.leafbench.workloads.internal.key.KeyChange;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedWorkload;

/**
 * What is done to the trees of a cell: so many keys of one pattern and design, in one kind of
 * batch.
 *
 * @param change what advice does to the keys before they go in
 */
record SizedWorkload(
    String name,
    Workload pattern,
    RunLengths batch,
    long keys,
    KeyDesign design,
    KeyChange change) {
  /** The generated keys that are tried while planning. Each trial checks all of its own. */
  private static final long SAMPLED_KEYS = 20_000;

  SizedWorkload(String name, Workload pattern, RunLengths batch, long keys) {
    this(name, pattern, batch, keys, KeyDesign.RANK, KeyChange.NONE);
  }

  SizedWorkload withBatch(RunLengths other) {
    return new SizedWorkload(
        name, pattern, other, Math.max(other.shortest(), other.wholeBatches(keys)), design, change);
  }

  SizedWorkload with(KeyDesign other) {
    return new SizedWorkload(name, pattern, batch, keys, other, change);
  }

  SizedWorkload with(KeyChange other) {
    return new SizedWorkload(name, pattern, batch, keys, design, other);
  }

  /** Returns the start of the first trial's rows, or the whole of a trace. */
  KeyRows sample(long runSeed) {
    long size = pattern instanceof Trace ? keys : Math.min(keys, SAMPLED_KEYS);
    return new SizedWorkload(name, pattern, batch, size, design, change).rows(seed(runSeed, 1));
  }

  /** Returns the keys as ranks, whatever the design. */
  Keys generate(long seed) {
    return pattern.generate(batch, (int) keys, seed);
  }

  KeyRows rows(long seed) {
    return change.apply(
        design.isRank()
            ? KeyRows.ofRanks(generate(seed))
            : TypedWorkload.of(pattern).rows(design, batch, (int) keys, seed));
  }

  /** Returns the batches of the paper's model that these keys follow, if they follow it. */
  Optional<RunLengths> modelBatch() {
    if (!design.isRank() && TypedWorkload.of(pattern).isUniform() && change.isNone()) {
      return Optional.of(RunLengths.fixed(1));
    }
    boolean ascending = !design.part(design.size() - 1).descending();
    return pattern.followsModel() && ascending && change.isNone()
        ? Optional.of(batch)
        : Optional.empty();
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
        .with(Columns.KEYS, keys)
        .with(Columns.KEY, design.toString())
        .with(Columns.CHANGE, change.isNone() ? null : change.name());
  }

  @Override
  public String toString() {
    return name
        + (design.isRank() ? "" : " as " + design)
        + ", batch "
        + batch
        + (change.isNone() ? "" : ", " + change.name());
  }
}
