package org.leafbench.engine.postgres.internal.scratch;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Function;
import javax.sql.DataSource;
import org.leafbench.engine.Sql;
import org.leafbench.workloads.BadInputException;
import org.postgresql.PGConnection;

/**
 * A temporary table that gets the same steps as a scratch table, for the sake of its reads. Its
 * cache is its session's {@code temp_buffers}, which needs no restart and is shared with no one.
 */
final class TemporaryCopy implements AutoCloseable {
  /** Before version 15, a session reports its counts at most twice a second. */
  private static final String AWAIT_REPORT = "SELECT pg_sleep(0.6)";

  /** The pages that the session has missed, whether or not it has reported them yet. */
  private static final String MISSES =
      """
      SELECT pg_stat_get_blocks_fetched(index) - pg_stat_get_blocks_hit(index)
        + pg_stat_get_xact_blocks_fetched(index) - pg_stat_get_xact_blocks_hit(index)
      FROM CAST(? AS regclass) index
      """;

  private final HikariDataSource session;
  private final PostgresTable table;
  private final int major;

  /** One step, for either table. */
  interface Work {
    void doOn(PostgresTable table) throws SQLException;
  }

  /** Opens a session of its own, since one that has used {@code temp_buffers} cannot change it. */
  TemporaryCopy(
      HikariDataSource pool, Function<DataSource, PostgresTable> tables, int cachePages, int major)
      throws SQLException {
    HikariConfig config = new HikariConfig();
    pool.copyStateTo(config);
    config.setMetricsTrackerFactory(null);
    config.setMaximumPoolSize(1);
    config.setInitializationFailTimeout(-1);
    this.session = new HikariDataSource(config);
    this.table = tables.apply(session);
    this.major = major;
    try {
      table.createTemporary(cachePages);
    } catch (SQLException e) {
      session.close();
      throw e;
    }
  }

  /** A pooler tells the driver of a process that is not the server's. */
  static void requireOwnSession(Connection connection) throws SQLException {
    if (connection.unwrap(PGConnection.class).getBackendPID()
        != Sql.number(connection, "SELECT pg_backend_pid()")) {
      throw new BadInputException(
          "--cache needs a PostgreSQL session of its own, and this connection goes through a"
              + " pooler. Give the server's own port in --url.");
    }
  }

  /** Writers take turns here, since a temporary table has one session. */
  synchronized void apply(Work work) throws SQLException {
    work.doOn(table);
  }

  /** Returns the index's reads. Before version 16, the server counts each new page among them. */
  synchronized long reads() throws SQLException {
    try (Connection connection = session.getConnection();
        Statement statement = connection.createStatement()) {
      for (int round = 0; major < 15 && round < 2; round++) {
        statement.execute(AWAIT_REPORT);
        connection.commit();
      }
      String added =
          "SELECT pg_relation_size(?::regclass) / current_setting('block_size')::int - 1";
      return Sql.number(connection, MISSES, table.index())
          - (major < 16 ? Sql.number(connection, added, table.index()) : 0);
    }
  }

  /** The table would go with its session, but only some time after that is closed. */
  @Override
  public void close() throws SQLException {
    try (session) {
      table.close();
    }
  }
}
