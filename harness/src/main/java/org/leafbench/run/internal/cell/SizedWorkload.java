package org.leafbench.run.internal.cell;

import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.Workload;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.KeyChange;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedWorkload;

/**
 * What is done to the trees of a cell: so many keys of one pattern and design, in one kind of
 * batch.
 *
 * @param change what advice does to the keys before they go in
 * @param metering what is counted of their cost
 */
public record SizedWorkload(
    String name,
    Workload pattern,
    RunLengths batch,
    long keys,
    KeyDesign design,
    KeyChange change,
    Churn churn,
    Metering metering) {
  /** How many generated keys are checked while planning. A trial checks all of its keys. */
  private static final long SAMPLED_KEYS = 20_000;

  public SizedWorkload(String name, Workload pattern, RunLengths batch, long keys) {
    this(name, pattern, batch, keys, KeyDesign.RANK, KeyChange.NONE, Churn.NONE, Metering.NONE);
  }

  SizedWorkload withBatch(RunLengths other) {
    return new SizedWorkload(
        name,
        pattern,
        other,
        Math.max(other.shortest(), other.wholeBatches(keys)),
        design,
        change,
        churn,
        metering);
  }

  public SizedWorkload with(KeyDesign other) {
    return new SizedWorkload(name, pattern, batch, keys, other, change, churn, metering);
  }

  public SizedWorkload with(KeyChange other) {
    return new SizedWorkload(name, pattern, batch, keys, design, other, churn, metering);
  }

  public SizedWorkload with(Churn other) {
    return new SizedWorkload(name, pattern, batch, keys, design, change, other, metering);
  }

  public SizedWorkload with(Metering other) {
    return new SizedWorkload(name, pattern, batch, keys, design, change, churn, other);
  }

  /** Returns the start of the first trial's rows, or the whole of a trace. */
  public KeyRows sample(long runSeed) {
    long size = pattern instanceof Trace ? keys : Math.min(keys, SAMPLED_KEYS);
    return new SizedWorkload(name, pattern, batch, size, design, change, churn, metering)
        .rows(seed(runSeed, 1));
  }

  /** Returns the keys as ranks, whatever the design. */
  Keys generate(long seed) {
    return churned().generate(batch, (int) keys, seed);
  }

  /** Returns the deletes and vacuums that go with the keys of the same seed. */
  Operations operations(Keys batches, long seed) {
    return churned().operations().map(churn::vacuum).orElseGet(() -> churn.draw(batches, seed));
  }

  KeyRows rows(long seed) {
    KeyRows rows =
        design.isRank()
            ? KeyRows.ofRanks(generate(seed))
            : churned().rows(design, batch, (int) keys, seed);
    return change.apply(rows.with(operations(rows.batches(), seed)));
  }

  private TypedWorkload churned() {
    return TypedWorkload.of(pattern).under(churn);
  }

  /** Returns the batches of the paper's model that these keys follow, if they follow it. */
  Optional<RunLengths> modelBatch() {
    // Once keys are deleted, a leaf's share of the values is no longer its share of the keys.
    if (!design.isRank() && churned().isUniform() && change.isNone() && !churn.deletesAny()) {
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
        .with(Columns.CHANGE, change.isNone() ? null : change.name())
        .with(Columns.CHURN, churn.isNone() ? null : churn.name())
        .with(Columns.PRELOAD, churn.preload() == 0 ? null : churn.preload())
        .with(Columns.VACUUM_EVERY, churn.vacuumEvery())
        .with(
            Columns.CHECKPOINT_KEYS,
            metering.countsWrites() ? Long.valueOf(metering.checkpointKeys()) : null)
        .with(Columns.CACHE, Objects.toString(metering.cache(), null));
  }

  @Override
  public String toString() {
    return name
        + (design.isRank() ? "" : " as " + design)
        + ", batch "
        + batch
        + (churn.isNone() ? "" : ", churn " + churn)
        + metering.describe()
        + (change.isNone() ? "" : ", " + change.name());
  }
}
