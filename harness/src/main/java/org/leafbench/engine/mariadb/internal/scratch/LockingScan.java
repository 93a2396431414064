package org.leafbench.engine.mariadb.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * The server's own count of a scratch index. A scan that locks every row takes one lock structure
 * for each leaf. In it, it locks every record, marked as deleted or not, and the end of the page.
 * So 9 structures with 5,008 locks are the table's, and 8 leaves with 5,000 entries.
 *
 * @param purgePosition how far the whole server's purge had come just after the scan
 */
record LockingScan(long leaves, long entries, String purgePosition) {
  /** The connection must not commit by itself. */
  static LockingScan of(Connection connection, IndexName name, boolean clustered)
      throws SQLException {
    connection.rollback();
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
      // MySQL lists only transactions that may write. But a scan of a secondary index for update
      // would lock the table's leaves too, so there one gap is locked instead: no row has id 0.
      int gaps = clustered ? 0 : 1;
      if (!clustered) {
        statement.execute("SELECT 1 FROM " + name.rows() + " WHERE id = 0 FOR UPDATE");
      }
      statement.execute(
          IndexName.count(name.rows() + name.hint())
              + (clustered ? " FOR UPDATE" : " LOCK IN SHARE MODE"));
      InnoDbStatus status = InnoDbStatus.of(connection);
      InnoDbStatus.Locks locks = status.locksOf(Sql.number(connection, "SELECT CONNECTION_ID()"));
      long leaves = locks.structures() - 1 - gaps;
      return new LockingScan(leaves, locks.records() - gaps - leaves, status.purgePosition());
    } finally {
      connection.rollback();
    }
  }
}
