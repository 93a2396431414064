package org.leafbench.bench;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.leafbench.policy.Even;
import org.leafbench.policy.Outcomes;
import org.leafbench.simulator.Sampler;
import org.leafbench.workloads.RunLengths;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * How much quicker is a sampled batch than one that is placed the way {@code
 * nairenc/leaf_splitting} does it, by weighing and then scanning a histogram of the sizes? Times
 * are for one batch.
 */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SamplingBench.BATCHES)
public class SamplingBench extends Defaults {
  static final int BATCHES = 1_000_000;

  @Param("7")
  public int batch;

  @Param("240")
  public int capacity;

  private Sampler empty;

  /** A tree takes milliseconds, so setting each up apart does not disturb the timing. */
  @Setup(Level.Invocation)
  public void emptyTree() {
    empty = new Sampler(new Even(capacity), RunLengths.fixed(batch), (long) batch * BATCHES, 1);
  }

  @Benchmark
  public long sample() {
    empty.growTo(Long.MAX_VALUE);
    return empty.leaves();
  }

  @Benchmark
  public long[] baselineHistogramScan() {
    SplittableRandom random = new SplittableRandom(1);
    Outcomes outcomes = new Outcomes(new Even(capacity));
    long[] leaves = new long[capacity + 1];
    IntConsumer add = size -> leaves[size]++;
    outcomes.of(0, 0, batch, add);
    // The original holds only the sizes that occur, so it never looks below half a leaf.
    int least = (capacity + 1) / 2;
    for (int done = 1; done < BATCHES; done++) {
      int first = done * (long) batch <= capacity ? 1 : least;
      long keys = 0;
      for (int size = first; size <= capacity; size++) {
        keys += size * leaves[size];
      }
      long key = random.nextLong(keys);
      int size = first;
      while (key >= size * leaves[size]) {
        key -= size * leaves[size];
        size++;
      }
      leaves[size]--;
      outcomes.of(size, (int) (key % size) + 1, batch, add);
    }
    return leaves;
  }
}
