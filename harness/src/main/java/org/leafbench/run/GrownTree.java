package org.leafbench.run;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.simulator.Replay;
import org.leafbench.simulator.Simulation;

/**
 * One tree after all its keys went in.
 *
 * @param stages the tree at each checkpoint
 * @param survey its leaves: by count if there is a capacity, and otherwise by bytes
 * @param pages its leaves by bytes, if those are known
 * @param leafSizes every leaf in key order; empty if the order is not known
 * @param timeAveragedFill only known in the simulator, which sees the tree after every batch
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
record GrownTree(
    List<Stage> stages,
    Survey survey,
    @Nullable Survey pages,
    int[] leafSizes,
    long nanos,
    @Nullable Double timeAveragedFill) {

  /** Grows a simulated tree, and tells {@code progress} of the keys as they go in. */
  static GrownTree simulate(
      Simulation simulation, int capacity, long[] checkpoints, LongConsumer progress) {
    // Small enough for a run to stop soon when it is told to.
    long stride = 1 << 24;
    List<Stage> stages = new ArrayList<>();
    long start = System.nanoTime();
    for (int i = 0; i < checkpoints.length; i++) {
      while (simulation.keys() < checkpoints[i]) {
        long before = simulation.keys();
        simulation.growTo(Math.min(checkpoints[i], before + stride));
        progress.accept(simulation.keys() - before);
      }
      stages.add(new Stage(simulation.leaves(), (double) simulation.keys()));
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
    return new GrownTree(stages, survey, null, leafSizes, nanos, simulation.timeAveragedFill());
  }

  /** Describes a tree from the listing of its leaves. */
  static GrownTree of(
      List<Stage> stages, Survey listing, OptionalInt capacity, boolean inKeyOrder, long nanos) {
    Survey survey = listing;
    if (capacity.isPresent()) {
      survey = new Survey(listing.method());
      survey.addAll(listing.leafSizes(), capacity.getAsInt(), inKeyOrder);
    }
    return new GrownTree(
        stages,
        survey,
        listing.indexBytes() == null ? null : listing,
        inKeyOrder ? listing.leafSizes() : new int[0],
        nanos,
        null);
  }

  Stage last() {
    return stages.get(stages.size() - 1);
  }

  long leaves() {
    return survey.leaves();
  }
}
