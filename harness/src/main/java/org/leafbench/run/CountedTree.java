package org.leafbench.run;

import java.sql.SQLException;
import java.util.OptionalLong;
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;
import org.leafbench.engine.internal.TypedTree;
import org.leafbench.workloads.Keys;

/** A tree that takes only ranks, and tells only how many keys each leaf has. */
record CountedTree(Tree tree, int capacity) implements TypedTree {
  @Override
  public Survey survey() throws SQLException {
    Survey survey = Survey.listing("pages");
    survey.addAll(tree.leafSizes(), capacity, tree.knowsKeyOrder());
    return survey;
  }

  @Override
  public void insert(Keys keys, int from, int to) throws SQLException {
    tree.insert(keys, from, to);
  }

  @Override
  public long leaves() throws SQLException {
    return tree.leaves();
  }

  @Override
  public boolean knowsKeyOrder() {
    return tree.knowsKeyOrder();
  }

  @Override
  public OptionalLong lockWaits() throws SQLException {
    return tree.lockWaits();
  }

  @Override
  public boolean mayRetry(SQLException failure) {
    return tree.mayRetry(failure);
  }

  @Override
  public void close() throws SQLException {
    tree.close();
  }
}
