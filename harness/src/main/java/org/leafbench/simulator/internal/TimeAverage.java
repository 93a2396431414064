package org.leafbench.simulator.internal;

/** Averages keys per leaf over the batches, and divides only when the number of leaves changes. */
public final class TimeAverage {
  private double settled;
  private double pendingKeys;
  private long pendingLeaves = 1;
  private long batches;

  public void afterBatch(long keys, long leaves) {
    if (leaves != pendingLeaves) {
      settled += pendingKeys / pendingLeaves;
      pendingKeys = 0;
      pendingLeaves = leaves;
    }
    pendingKeys += (double) keys;
    batches++;
  }

  public double keysPerLeaf() {
    return (settled + pendingKeys / pendingLeaves) / batches;
  }
}
