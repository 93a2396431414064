package org.leafbench.simulator;

/** A simulated tree that grows batch by batch. One thread at a time. */
public sealed interface Simulation permits Replay, Sampler {
  /** Inserts whole batches until the tree holds at least {@code target} keys, or all of them. */
  void growTo(long target);

  long keys();

  long leaves();

  /** Returns the number of leaves of each size, indexed by size. */
  long[] histogram();

  /** Returns keys / (leaves x capacity). */
  double fill();

  /** Returns the mean of the fill after each batch so far. */
  double timeAveragedFill();
}
