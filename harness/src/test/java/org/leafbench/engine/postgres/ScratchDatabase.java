package org.leafbench.engine.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;

/** A database of a test's own, with both extensions and a user who has only {@code pg_monitor}. */
public final class ScratchDatabase implements AutoCloseable {
  public final String name = ScratchTable.uniqueName();
  public final String url = Server.POSTGRES.url().replace("/postgres?", "/" + name + "?");
  public final String monitorUrl = url.replace("user=leafbench", "user=" + name);

  public ScratchDatabase() throws SQLException {
    CheckpointTurn.execute(
        "CREATE DATABASE " + name,
        "CREATE USER " + name + " IN ROLE pg_monitor PASSWORD '" + Server.password() + "'");
    execute("CREATE EXTENSION pageinspect", "CREATE EXTENSION pgstattuple");
  }

  public static Connection connect(String url) throws SQLException {
    return Pools.connect(url, new JdbcUrl(url, Server.password()).passwords(text -> text));
  }

  public static Inspector inspector(String url) throws SQLException {
    return new PostgresEngine().inspect(new JdbcUrl(url, Server.password()));
  }

  /** Reads every B-tree, by its name. */
  public static Map<String, Survey> inspect(String url, boolean exact) throws SQLException {
    Map<String, Survey> surveys = new TreeMap<>();
    try (Inspector inspector = inspector(url)) {
      List<Inspector.Index> indexes = inspector.indexes();
      inspector.prepare(indexes, exact, Duration.ofMinutes(1));
      for (Inspector.Index index : indexes) {
        if (index.reader() != null) {
          surveys.put(index.name(), index.reader().read());
        }
      }
    }
    return surveys;
  }

  public void execute(String... statements) throws SQLException {
    try (Connection connection = connect(url);
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Has the session's writes counted now, and not some time after it has ended. */
  public static void flushStatistics(Statement statement) throws SQLException {
    boolean canForce = statement.getConnection().getMetaData().getDatabaseMajorVersion() >= 15;
    // Before version 15, a session reports at most twice a second.
    statement.execute(canForce ? "SELECT pg_stat_force_next_flush()" : "SELECT pg_sleep(0.6)");
  }

  /** Has every write counted before the next statement, as happens in life. */
  public void executeCounted(String... statements) throws SQLException {
    try (Connection connection = connect(url);
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        if (sql.startsWith("VACUUM")) {
          flushStatistics(statement);
        }
        statement.execute(sql);
      }
      flushStatistics(statement);
    }
  }

  public long number(String query) throws SQLException {
    try (Connection connection = connect(url)) {
      return Sql.number(connection, query);
    }
  }

  public Map<String, Long> indexSizes() throws SQLException {
    Map<String, Long> sizes = new TreeMap<>();
    try (Connection connection = connect(url)) {
      Sql.each(
          connection,
          "SELECT relname, pg_relation_size(oid) FROM pg_class WHERE relkind = 'i'",
          row -> sizes.put(row.getString(1), row.getLong(2)));
    }
    return sizes;
  }

  public boolean deduplicates() throws SQLException {
    return number("SELECT current_setting('server_version_num')::int") >= 130_000;
  }

  @Override
  public void close() throws SQLException {
    CheckpointTurn.execute("DROP DATABASE " + name, "DROP USER " + name);
  }
}
