package org.leafbench.engine;

import java.sql.SQLException;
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

  @Override
  void close() throws SQLException;
}
