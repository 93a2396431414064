package org.leafbench.engine.internal.twin;

import java.sql.SQLException;
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * An index, real or simulated, that was made for one {@link TypedKeys}. {@link #insert} is given
 * their {@link TypedKeys#order}, so that its indexes are rows.
 */
public interface TypedTree extends Tree {
  /**
   * Reads the tree into a {@link Survey#listing}: every leaf with its entries and its fill in
   * bytes, as {@code inspect} gives them, then {@link Survey#holds}, {@link Survey#takes} and
   * {@link Survey#keepsFree}. Dead entries count among those of their leaf.
   */
  Survey survey() throws SQLException;

  /**
   * Deletes the rows of the deletes from {@code from} up to {@code to} in the keys' {@link
   * TypedKeys#operations}, in that order and as one transaction. It fails if one is not there.
   */
  void delete(int from, int to) throws SQLException;

  /** Lets the engine clear its dead entries, if it keeps any. It is never a rebuild. */
  default void vacuum() throws SQLException {}

  /** Writes out the pages that have changed. Only a tree whose writes are metered is asked to. */
  default void checkpoint() throws SQLException {}

  /**
   * Returns what the tree has cost since it was made, under the metering that it was made for. It
   * is asked after the last checkpoint, and before the leaves are read.
   */
  default Cost cost() throws SQLException {
    return Cost.NONE;
  }

  /** Counts the leaves that deletes have taken out so far. Only a twin can tell. */
  default Removals removals() {
    return Removals.NONE;
  }

  /** Carries out one step of the keys that the tree was made for. */
  default void apply(Step step, TypedKeys keys) throws SQLException {
    switch (step.kind()) {
      case INSERT -> insert(keys.order(), step.from(), step.to());
      case DELETE -> delete(step.from(), step.to());
      case VACUUM -> vacuum();
      case CHECKPOINT -> checkpoint();
    }
  }

  @Override
  default int[] leafSizes() throws SQLException {
    return survey().leafSizes();
  }
}
