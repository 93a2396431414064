package org.leafbench.engine.internal;

import java.sql.SQLException;
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;

/**
 * An index, real or simulated, that was made for one {@link TypedKeys}. {@link #insert} is given
 * their {@link TypedKeys#order}, so that its indexes are rows.
 */
public interface TypedTree extends Tree {
  /**
   * Reads the tree into a {@link Survey#listing}: every leaf with its entries and its fill in
   * bytes, as {@code inspect} gives them, then {@link Survey#holds} and {@link Survey#takes}.
   */
  Survey survey() throws SQLException;

  @Override
  default int[] leafSizes() throws SQLException {
    return survey().leafSizes();
  }
}
