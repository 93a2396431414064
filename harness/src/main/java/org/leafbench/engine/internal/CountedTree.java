package org.leafbench.engine.internal;

import java.sql.SQLException;
import java.util.OptionalLong;
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A tree that takes only ranks, and tells only how many keys each leaf has. */
public record CountedTree(Tree tree, int capacity, TypedKeys keys) implements TypedTree {
  @Override
  public Survey survey() throws SQLException {
    Survey survey = Survey.listing("pages");
    survey.addAll(tree.leafSizes(), capacity, tree.knowsKeyOrder());
    return survey;
  }

  @Override
  public void insert(Keys order, int from, int to) throws SQLException {
    tree.insert(order, from, to);
  }

  /** A plan gives deletes only to an engine that {@link CapableEngine#takesDeletes}. */
  @Override
  public void delete(int from, int to) throws SQLException {
    ((DeletingTree) tree).delete(keys.order(), keys.operations(), from, to);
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
