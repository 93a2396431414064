package org.leafbench.engine.mariadb;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Sql;

/**
 * Has the server count the leaves of a scratch index. A scan that locks every row takes one lock
 * structure for each leaf and one for the table, and {@code INNODB_TRX} shows how many there are.
 */
final class LockingScan {
  /** The view is a copy, which is renewed only when nobody has asked for it for 0.1 s. */
  private static final Duration QUIET = Duration.ofMillis(110);

  private static final int MOST_TRIES = 50;

  private LockingScan() {}

  /** The connection must not commit by itself. */
  static long leaves(Connection connection, IndexName name) throws SQLException {
    connection.rollback();
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
      Sql.number(connection, IndexName.count(name.rows() + name.hint()) + " LOCK IN SHARE MODE");
      return lockStructures(connection) - 1;
    } finally {
      connection.rollback();
    }
  }

  /** A copy that shows this very query is fresh. Threads take turns, or none would get one. */
  private static synchronized long lockStructures(Connection connection) throws SQLException {
    String query =
        "SELECT trx_lock_structs FROM information_schema.INNODB_TRX"
            + " WHERE trx_mysql_thread_id = CONNECTION_ID() AND INSTR(trx_query, '"
            + ScratchTable.uniqueName()
            + "')";
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      List<Long> found = Sql.list(connection, query, row -> row.getLong(1));
      if (!found.isEmpty()) {
        return found.get(0);
      }
      LockSupport.parkNanos(
          QUIET.toNanos() + ThreadLocalRandom.current().nextLong(QUIET.toNanos()));
    }
    throw new SQLException(
        "The leaves could not be counted, because another session keeps reading"
            + " information_schema.INNODB_TRX, which stops the server from renewing it.");
  }
}
