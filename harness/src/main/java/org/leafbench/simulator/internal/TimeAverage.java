package org.leafbench.simulator.internal;

/** Averages keys per leaf over the batches, and divides only when the number of leaves changes. */
public final class TimeAverage {
  private double settled;
  private double pendingKeys;
  private long pendingLeaves = 1;
  private long batches;

  public void afterBatch(long keys, long leaves) {
    afterBatches(1, keys, leaves);
  }

  /** Takes batches that all ended with the same leaves, and the sum of the keys after each. */
  public void afterBatches(int count, long keys, long leaves) {
    if (leaves != pendingLeaves) {
      settled += pendingKeys / pendingLeaves;
      pendingKeys = 0;
      pendingLeaves = leaves;
    }
    pendingKeys += (double) keys;
    batches += count;
  }

  public double keysPerLeaf() {
    return (settled + pendingKeys / pendingLeaves) / batches;
  }
}
