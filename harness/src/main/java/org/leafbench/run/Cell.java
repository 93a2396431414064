package org.leafbench.run;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.Sampler;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.Workload;

/** One subject under one workload and batch: one row of the results. */
record Cell(Subject subject, String workloadName, Workload workload, RunLengths batch, long keys) {
  /** The keys, and the replay's count at each of them. */
  private static final long REPLAY_BYTES_PER_KEY = 9;

  /** The last insert that a {@link NeighbourRule} may ask for, or a workload's sort. */
  private static final long HISTORY_BYTES_PER_KEY = 4;

  /** Tells whether the simulator can do without real keys. */
  boolean sampled() {
    return subject instanceof Subject.Ruled ruled
        && !ruled.replay()
        && ruled.rule() instanceof LocalRule
        && workload.followsModel();
  }

  /** Returns the most keys that this kind of cell can have, whatever the heap. */
  long mostKeys() {
    return sampled()
        ? (Sampler.MAX_LEAVES - 1L) * ((((Subject.Ruled) subject).rule().capacity() + 1) / 2)
        : Keys.MAX_SIZE;
  }

  /** Estimates the heap that one trial needs, in bytes. */
  long heap() {
    if (subject instanceof Subject.Real real) {
      return keys
          * (REPLAY_BYTES_PER_KEY
              + HISTORY_BYTES_PER_KEY
              + real.engine().heapPerKey(real.settings()));
    }
    SplitRule rule = ((Subject.Ruled) subject).rule();
    return sampled()
        ? Character.BYTES * Sampler.roomFor(rule.capacity(), keys)
        : keys
            * (REPLAY_BYTES_PER_KEY
                + (rule instanceof NeighbourRule || !workload.followsModel()
                    ? HISTORY_BYTES_PER_KEY
                    : 0));
  }

  /**
   * Returns the seed of one trial. It leaves the subject out, so that every engine and rule gets
   * the same keys, and the rest of the plan too, so that other cells change nothing.
   */
  long seed(long runSeed, int trial) {
    long seed = runSeed;
    for (int part : new int[] {workloadName.hashCode(), batch.toString().hashCode(), trial}) {
      seed = new SplittableRandom(seed).nextLong() + part;
    }
    // 53 bits, which any reader of JSON keeps exactly.
    return new SplittableRandom(seed).nextLong() >>> 11;
  }

  /** Returns up to {@code count} evenly spaced numbers of keys, the last being all of them. */
  long[] checkpoints(int count) {
    if (workload instanceof Trace) {
      // A trace's runs can be long, and a tree is only looked at between them.
      Keys all = workload.generate(batch, (int) keys, 0);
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

  @Override
  public String toString() {
    String name =
        subject instanceof Subject.Ruled ruled
            ? ruled.policy() + " at capacity " + ruled.rule().capacity()
            : ((Subject.Real) subject).settings().choice().toString();
    return name + ", " + workloadName + ", batch " + batch;
  }
}
