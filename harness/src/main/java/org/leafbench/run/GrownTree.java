package org.leafbench.run;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.simulator.Replay;
import org.leafbench.simulator.Simulation;

/**
 * One tree after all its keys went in.
 *
 * @param keysPerLeaf the mean size of a leaf at each checkpoint
 * @param leafSizes every leaf in key order; empty if the order is not known
 * @param timeAveragedFill only known in the simulator, which sees the tree after every batch
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
record GrownTree(
    double[] keysPerLeaf,
    Survey survey,
    int[] leafSizes,
    long nanos,
    @Nullable Double timeAveragedFill) {

  /** Grows a simulated tree, and tells {@code progress} of the keys as they go in. */
  static GrownTree simulate(
      Simulation simulation, int capacity, long[] checkpoints, LongConsumer progress) {
    // Small enough for a run to stop soon when it is told to.
    long stride = 1 << 24;
    double[] keysPerLeaf = new double[checkpoints.length];
    long start = System.nanoTime();
    for (int i = 0; i < checkpoints.length; i++) {
      while (simulation.keys() < checkpoints[i]) {
        long before = simulation.keys();
        simulation.growTo(Math.min(checkpoints[i], before + stride));
        progress.accept(simulation.keys() - before);
      }
      keysPerLeaf[i] = (double) simulation.keys() / (double) simulation.leaves();
    }
    long nanos = System.nanoTime() - start;
    Survey survey = new Survey("simulator");
    int[] leafSizes = {};
    if (simulation instanceof Replay replay) {
      leafSizes = replay.leafSizes();
      survey.addAll(leafSizes, capacity, true);
    } else {
      long[] leaves = simulation.histogram();
      for (int size = 0; size < leaves.length; size++) {
        survey.add(leaves[size], size, (double) size / capacity, 0);
      }
    }
    return new GrownTree(keysPerLeaf, survey, leafSizes, nanos, simulation.timeAveragedFill());
  }

  long leaves() {
    return survey.leaves();
  }
}
