package org.leafbench.engine;

import java.sql.SQLException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.Keys;

/** An open database in which scratch trees can be grown, several at once. */
public interface Database extends AutoCloseable {
  /** Returns the product and its version. */
  String version() throws SQLException;

  /** Makes an empty tree under a name that nothing else uses. */
  Tree createTree() throws SQLException;

  /** Measures the most keys that a leaf holds: by default, what the first held before it split. */
  default int measureCapacity() throws SQLException {
    Keys keys = Keys.of(IntStream.rangeClosed(0, SplitRule.MAX_CAPACITY).toArray(), 1);
    try (Tree tree = createTree()) {
      for (int stored = 0; stored < keys.size(); stored++) {
        tree.insert(keys, stored, stored + 1);
        if (tree.leaves() > 1) {
          return stored;
        }
      }
    }
    throw new SQLException("The first leaf did not split within " + keys.size() + " keys");
  }

  /** Returns the rule with which the simulator imitates this database, if there is one. */
  default Optional<Twin> twin(int capacity) {
    return Optional.empty();
  }

  @Override
  void close() throws SQLException;

  /** A split rule, and the name that the {@code policy} column shows for it. */
  record Twin(String policy, SplitRule rule) {}
}
