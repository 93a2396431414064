package org.leafbench.workloads;

/** A pattern of inserts. */
public interface Workload {

  /** Returns {@code size} keys in insert order. The same arguments give the same keys. */
  Keys generate(RunLengths batch, int size, long seed);

  /**
   * Tells whether every batch is an ascending run after a uniformly chosen key. Only then do leaf
   * sizes alone decide what happens next, which the theory and the sampling simulator rely on.
   */
  default boolean followsModel() {
    return false;
  }

  /**
   * Tells whether the batch length is the main thing about this workload, and so worth sweeping.
   */
  default boolean isShapedByBatch() {
    return false;
  }
}
