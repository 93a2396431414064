package org.leafbench.policy;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.RunLengths;

/**
 * The split-only rule with the highest limit fill under the paper's workload, for known batches. It
 * is solved when it is first asked for a cut.
 */
public final class Optimal implements BatchRule {
  private static final int MOST_CAPACITY = 16_384;

  /** Keeps one round of the solver to some seconds. */
  private static final double MOST_WORK = 2e9;

  /** Where lengths vary, the solver's matrix is dense. */
  private static final int MOST_DENSE_CAPACITY = 2048;

  private final int capacity;
  private final RunLengths batch;
  private volatile @Nullable OptimalCuts cuts;

  public Optimal(int capacity, RunLengths batch) {
    SplitRule.checkCapacity(capacity);
    this.capacity = capacity;
    this.batch = batch;
    double work =
        (double) Math.max(capacity, batch.lengths().length / 10)
            * ((double) capacity + batch.longest());
    if (capacity > (batch.fixedLength().isPresent() ? MOST_CAPACITY : MOST_DENSE_CAPACITY)
        || work > MOST_WORK) {
      throw new OutOfRangeException(
          "optimal is solved up to capacity 16,384 (2,048 if lengths vary), while the longest batch"
              + " times the capacity, or a tenth of the number of lengths, is under 2e9.");
    }
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public void plan(int size, int length, IntConsumer pieces) {
    OptimalCuts solved = cuts;
    (solved != null ? solved : solve()).cut(size + length, pieces);
  }

  private synchronized OptimalCuts solve() {
    OptimalCuts solved = cuts;
    if (solved == null) {
      solved = new OptimalCuts(capacity, batch);
      cuts = solved;
    }
    return solved;
  }
}
