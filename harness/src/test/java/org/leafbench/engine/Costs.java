package org.leafbench.engine;

import java.util.OptionalInt;
import java.util.concurrent.ForkJoinPool;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.run.internal.load.Loader;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Takes a tree through its keys as a run does, for the tests that compare twins with engines. */
public final class Costs {
  private Costs() {}

  /** Returns the cost of a tree that was made for these keys and this metering, and closes it. */
  public static Cost of(TypedTree empty, TypedKeys keys, Metering metering, int commitKeys)
      throws Exception {
    return new Loader(
            commitKeys,
            metering.checkpointKeys(),
            1,
            ForkJoinPool.commonPool(),
            done -> {},
            nanos -> {})
        .load(empty, keys, OptionalInt.empty(), new long[] {keys.size()})
        .cost();
  }
}
