package org.leafbench.engine;

import java.sql.SQLException;
import java.util.OptionalLong;
import org.leafbench.workloads.Keys;

/** One scratch B-tree in a real database. Closing it removes it. */
public interface Tree extends AutoCloseable {
  /** Inserts the keys at the indexes from {@code from} up to {@code to}, as one transaction. */
  void insert(Keys keys, int from, int to) throws SQLException;

  /** Reads the number of keys in every leaf from the engine's own pages, in key order. */
  int[] leafSizes() throws SQLException;

  /** Counts the leaves. Override it where that is cheaper than reading them. */
  default long leaves() throws SQLException {
    return leafSizes().length;
  }

  /** Tells whether {@link #leafSizes} can give the leaves in key order. */
  default boolean knowsKeyOrder() {
    return true;
  }

  /** Returns a count that goes up with each wait for a lock, if the engine keeps one. */
  default OptionalLong lockWaits() throws SQLException {
    return OptionalLong.empty();
  }

  /** Tells whether a failed insert was undone for a conflict, and may be tried again. */
  default boolean mayRetry(SQLException failure) {
    return String.valueOf(failure.getSQLState()).startsWith("40");
  }

  @Override
  void close() throws SQLException;
}
