package org.leafbench.engine.internal.twin;

import org.leafbench.engine.Survey;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A twin's tree. It lives in memory, for one thread, and cannot fail as a database can. */
public interface TwinTree extends TypedTree {
  @Override
  void insert(Keys keys, int from, int to);

  @Override
  void delete(int from, int to);

  @Override
  default void vacuum() {}

  @Override
  default void checkpoint() {}

  @Override
  default Cost cost() {
    return Cost.NONE;
  }

  @Override
  default void apply(Step step, TypedKeys keys) {
    switch (step.kind()) {
      case INSERT -> insert(keys.order(), step.from(), step.to());
      case DELETE -> delete(step.from(), step.to());
      case VACUUM -> vacuum();
      case CHECKPOINT -> checkpoint();
    }
  }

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

  @Override
  default void close() {}
}
