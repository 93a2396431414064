package org.leafbench.engine.internal;

import org.leafbench.engine.Survey;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.workloads.Keys;

/** A twin's tree. It lives in memory, for one thread, and cannot fail as a database can. */
public interface TwinTree extends TypedTree {
  @Override
  void insert(Keys keys, int from, int to);

  @Override
  Survey survey();

  /** Counts the leaves that deletes have taken out so far. */
  default Removals removals() {
    return Removals.NONE;
  }

  @Override
  default void close() {}
}
