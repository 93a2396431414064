package org.leafbench.engine.sqlite.internal.file;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.leafbench.engine.Sql;

/**
 * What the schema lists for each table and index. It has no index of its own, so it is read whole,
 * and again only when it has changed: to search it for each tree would take quadratic time.
 */
final class ListedTrees {
  /** A tree's root page, and its statement if CREATE INDEX made it. */
  record Tree(long root, Optional<String> indexStatement) {}

  private final Map<String, Tree> trees = new HashMap<>();
  private OptionalInt version = OptionalInt.empty();

  Tree find(Connection connection, PageFile pages, String tree) throws SQLException {
    OptionalInt current = OptionalInt.of(pages.schemaVersion());
    if (!version.equals(current)) {
      version = OptionalInt.empty();
      trees.clear();
      Sql.each(
          connection,
          "SELECT name, rootpage, iif(type = 'index', sql, NULL) FROM sqlite_schema"
              + " WHERE type IN ('table', 'index')",
          row ->
              trees.putIfAbsent(
                  row.getString(1),
                  new Tree(row.getLong(2), Optional.ofNullable(row.getString(3)))));
      version = current;
    }
    Tree found = trees.get(tree);
    if (found == null) {
      throw new SQLException("It was dropped while the report was made.");
    }
    return found;
  }

  /** Forgets what may have been read from a file that changed meanwhile. */
  void forget() {
    version = OptionalInt.empty();
  }
}
