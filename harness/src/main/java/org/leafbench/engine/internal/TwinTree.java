package org.leafbench.engine.internal;

import org.leafbench.engine.Survey;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.workloads.Keys;

/** A twin's tree. It lives in memory, for one thread, and cannot fail as a database can. */
public interface TwinTree extends TypedTree {
  @Override
  void insert(Keys keys, int from, int to);

  /** Fills an empty tree with its first rows, as the engine does when it rebuilds the index. */
  void build(int rows);

  /**
   * Fills an empty tree with its first rows, so that its leaves hold these many each, in key order.
   * The counts are at least 1, and add up to the rows. What does not fit a leaf goes to the next.
   */
  void build(int rows, int[] leafEntries);

  @Override
  long leaves();

  @Override
  Survey survey();

  /** Counts the leaves that deletes have taken out so far. */
  default Removals removals() {
    return Removals.NONE;
  }

  @Override
  default void close() {}
}
