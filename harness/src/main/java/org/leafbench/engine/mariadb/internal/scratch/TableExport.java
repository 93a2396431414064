package org.leafbench.engine.mariadb.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;
import org.leafbench.workloads.BadInputException;

/**
 * Writes out one table's changed pages with {@code FLUSH TABLES ... FOR EXPORT}. Nothing of it
 * lasts.
 */
final class TableExport {
  /** The errors for a missing right on a database, on a table, and on the server. */
  private static final Set<Integer> DENIED = Set.of(1044, 1142, 1227);

  private static final int NO_SUCH_TABLE = 1146;

  private TableExport() {}

  static void run(Connection connection, String table) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("FLUSH TABLES " + table + " FOR EXPORT");
      statement.execute("UNLOCK TABLES");
    }
  }

  static boolean isDenied(SQLException failure) {
    return DENIED.contains(failure.getErrorCode());
  }

  /** Tries a table that does not exist, since the server checks rights first. */
  static void require(Connection connection, String schema) throws SQLException {
    if (Sql.number(connection, "SELECT @@innodb_file_per_table") == 0) {
      throw new BadInputException(
          "--checkpoint-keys writes out one table's file, and this server keeps all tables in one."
              + " Turn innodb_file_per_table on.");
    }
    try {
      run(connection, ScratchTable.uniqueName());
    } catch (SQLException e) {
      if (isDenied(e)) {
        String account = BufferPool.account(connection);
        throw new BadInputException(
            "--checkpoint-keys needs more rights. As an administrator, run: GRANT RELOAD ON *.* TO "
                + account
                + "; GRANT LOCK TABLES, SELECT ON "
                + IndexName.quote(schema)
                + ".* TO "
                + account
                + ";");
      }
      if (e.getErrorCode() != NO_SUCH_TABLE) {
        throw e;
      }
    }
  }
}
