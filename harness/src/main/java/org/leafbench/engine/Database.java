package org.leafbench.engine;

import java.sql.SQLException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.Keys;

/** An open database in which scratch trees can be grown, several at once. */
public interface Database extends AutoCloseable {
  /** Returns the product and its version. */
  String version() throws SQLException;

  /** Makes an empty tree under a name that nothing else uses. */
  Tree createTree() throws SQLException;

  /**
   * Measures the most keys that a leaf holds: by default, the most that a tree holds in one leaf.
   * Keys go to its two ends in turn, since some engines split early on keys in sequence.
   */
  default int measureCapacity() throws SQLException {
    int limit = SplitRule.MAX_CAPACITY + 1;
    Keys keys =
        Keys.of(
            IntStream.range(0, limit)
                .map(i -> limit / 2 + (i % 2 == 0 ? i / 2 : -(i + 1) / 2))
                .toArray(),
            1);
    int fits = 0;
    int splits = limit + 1;
    while (splits - fits > 1) {
      int tried = splits > limit ? Math.min(limit, Math.max(64, 4 * fits)) : (fits + splits) / 2;
      try (Tree tree = createTree()) {
        tree.insert(keys, 0, tried);
        if (tree.leaves() > 1) {
          splits = tried;
        } else {
          fits = tried;
        }
      }
    }
    if (fits == limit) {
      throw new SQLException("The first leaf did not split within " + limit + " keys");
    }
    return fits;
  }

  /** Returns the rule with which the simulator imitates this database, if there is one. */
  default Optional<Twin> twin(int capacity) {
    return Optional.empty();
  }

  @Override
  void close() throws SQLException;

  /**
   * A split rule that imitates a database.
   *
   * @param policy what the {@code policy} column shows
   * @param explanation a sentence on how the database splits, for under the table
   */
  record Twin(String policy, SplitRule rule, @Nullable String explanation) {
    public Twin(String policy, SplitRule rule) {
      this(policy, rule, null);
    }
  }
}
