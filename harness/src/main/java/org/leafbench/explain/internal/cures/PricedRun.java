package org.leafbench.explain.internal.cures;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.explain.internal.traffic.Writes;
import org.leafbench.simulator.internal.cost.Cost;

/** Takes a twin's tree through the writes after a cure, with checkpoints, and keeps its log. */
final class PricedRun {
  private final TwinTree tree;
  private final Writes.Run run;
  private final long interval;
  private final Cost ofTheCure;
  private final Cost atTheStart;
  private int done;

  /**
   * Carries out what is left of the cure, such as a vacuum, and takes a checkpoint.
   *
   * @param inPlace whether the tree stands for today's, so that making it was no part of the cure
   */
  PricedRun(TwinTree tree, Writes.Run run, long interval, boolean inPlace) {
    this.tree = tree;
    this.run = run;
    this.interval = interval;
    tree.checkpoint();
    Cost before = tree.cost();
    run.until(0);
    tree.checkpoint();
    atTheStart = tree.cost();
    ofTheCure = inPlace ? atTheStart.minus(before) : atTheStart;
  }

  /** Goes on until so many writes have been made in all. */
  void until(int writes) {
    while (done < writes) {
      done = (int) Math.min(writes, (done / interval + 1) * interval);
      run.until(done);
      if (done % interval == 0) {
        tree.checkpoint();
      }
    }
  }

  /** Returns what the cure itself wrote. */
  Cost ofTheCure() {
    return ofTheCure;
  }

  /** Returns the mean of the log's bytes over the writes so far, if there were any. */
  @Nullable Double logBytesPerWrite() {
    Long bytes = tree.cost().minus(atTheStart).logBytes();
    return bytes == null || done == 0 ? null : (double) bytes / done;
  }
}
