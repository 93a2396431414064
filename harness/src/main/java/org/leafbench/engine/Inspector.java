package org.leafbench.engine;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A read-only look at the indexes of a database that already exists. */
public interface Inspector extends AutoCloseable {
  /** Returns the product and its version. */
  String version() throws SQLException;

  /** Lists the user's indexes, and tables that are B-trees themselves. */
  List<Index> indexes() throws SQLException;

  /** Returns other names that select an index, such as those of a partition's parents. */
  default List<Index> aliases(Index index) {
    return List.of();
  }

  /**
   * Hears what is going to be read, once, before any of it is.
   *
   * @param exact whether to read every leaf even where a sample would spare the database
   * @param patience the longest that one index may take
   */
  default void prepare(List<Index> chosen, boolean exact, Duration patience) throws SQLException {}

  /** Returns what the user should know of the database as a whole, once it has been read. */
  default List<String> notes() throws SQLException {
    return List.of();
  }

  @Override
  void close() throws SQLException;

  /**
   * One index.
   *
   * @param reader null if the index is not a B-tree that can be read
   * @param kind what it is, to say why it is skipped
   */
  record Index(String schema, String table, String name, String kind, @Nullable Reader reader) {}

  /** Reads the leaves of one index. */
  interface Reader {
    Survey read() throws SQLException;
  }
}
