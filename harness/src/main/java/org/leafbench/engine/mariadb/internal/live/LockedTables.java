package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import org.leafbench.engine.mariadb.internal.connect.Dialect;

/** Sees to it that a command waits once for a locked table, and not once for each of its trees. */
final class LockedTables {
  static final int LOCK_WAIT_TIMEOUT = 1205;

  /** After so many, someone has locked the whole database, and waiting longer will not help. */
  private static final int MOST_FULL_WAITS = 3;

  private final Connection connection;
  private final Map<ListedTable, SQLException> locked = new HashMap<>();

  /** Queries on one table. */
  interface Work<T> {
    T run() throws SQLException;
  }

  LockedTables(Connection connection) {
    this.connection = connection;
  }

  /** Does the work, or fails at once if the table has been found locked. */
  <T> T use(ListedTable table, Work<T> work) throws SQLException {
    if (locked.containsKey(table)) {
      throw locked.get(table);
    }
    try {
      return work.run();
    } catch (SQLException e) {
      if (e.getErrorCode() != LOCK_WAIT_TIMEOUT) {
        throw e;
      }
      SQLException lock =
          new SQLException("Its table is locked, by DDL or LOCK TABLES. Try again later.", e);
      locked.put(table, lock);
      if (locked.size() == MOST_FULL_WAITS) {
        shortenWaits();
      }
      throw lock;
    }
  }

  /** MySQL waits for a second at least. */
  private void shortenWaits() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      int seconds = Dialect.of(connection) == Dialect.MYSQL ? 1 : 0;
      statement.execute("SET SESSION lock_wait_timeout = " + seconds);
    }
  }
}
