package org.leafbench.engine.internal;

import java.sql.SQLException;
import org.leafbench.engine.Tree;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;

/**
 * A tree that takes only ranks, but deletes them too. It frees a leaf when that is empty, as its
 * twin by count does.
 */
public interface DeletingTree extends Tree {
  /** Does what {@code TypedTree#delete} does, in a tree that was not told its keys before. */
  void delete(Keys keys, Operations operations, int from, int to) throws SQLException;
}
