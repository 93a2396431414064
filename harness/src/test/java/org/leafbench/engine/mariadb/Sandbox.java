package org.leafbench.engine.mariadb;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.mariadb.internal.connect.Dialect;

/** A database of a test's own. */
public final class Sandbox implements AutoCloseable {
  public final String name = "inno_" + UUID.randomUUID().toString().substring(0, 8);
  public final Connection connection;
  private final Server server;

  public Sandbox(Server server) throws SQLException {
    this.server = server;
    connection = server.connect();
    execute(
        "CREATE DATABASE " + name + " CHARACTER SET latin1 COLLATE latin1_bin",
        "USE " + name,
        "CREATE TABLE thousand (i INT PRIMARY KEY) ENGINE=MEMORY",
        "INSERT INTO thousand WITH RECURSIVE c (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM c WHERE"
            + " i < 999) SELECT i FROM c");
  }

  /** Returns what follows FROM to give a column n from 1 up to a count, in order. */
  public static String numbers(int count) {
    return " FROM (SELECT a.i * 1000 + b.i + 1 n FROM thousand a, thousand b WHERE a.i <= "
        + count / 1000
        + ") numbers WHERE n <= "
        + count
        + " ORDER BY n";
  }

  public void execute(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Runs statements whose new tables go into the system tablespace. */
  public void createShared(String... statements) throws SQLException {
    execute("SET GLOBAL innodb_file_per_table = OFF");
    try {
      execute(statements);
    } finally {
      execute("SET GLOBAL innodb_file_per_table = ON");
    }
  }

  public long number(String query, Object... parameters) throws SQLException {
    return Sql.number(connection, query, parameters);
  }

  public JdbcUrl url(String user) {
    return new JdbcUrl(
        server.url().replace("/leafbench?user=leafbench", "/" + name + "?user=" + user),
        Server.password());
  }

  public Inspector inspector(String user) throws SQLException {
    return new MariaDbEngine().inspect(url(user));
  }

  /** Returns the surveys by "table index". */
  public Map<String, Survey> inspect(boolean exact) throws SQLException {
    try (Inspector inspector = inspector("leafbench")) {
      Map<String, Survey> surveys = new LinkedHashMap<>();
      for (Inspector.Index index : prepare(inspector, exact)) {
        surveys.put(index.table() + " " + index.name(), index.reader().read());
      }
      return surveys;
    }
  }

  public static List<Inspector.Index> prepare(Inspector inspector, boolean exact)
      throws SQLException {
    List<Inspector.Index> readable =
        inspector.indexes().stream().filter(index -> index.reader() != null).toList();
    inspector.prepare(readable, exact, Duration.ofMinutes(1));
    return readable;
  }

  /**
   * Waits until purge has removed what was deleted from a table: its leaves then stay as they are.
   */
  public void settle(String table) throws SQLException, InterruptedException {
    long horizon = status("Trx id counter (\\d+)");
    for (int tries = 0; tries < 600 && !isPurged(horizon); tries++) {
      if (tries % 10 == 0) {
        // On a quiet server, purge moves on only when there is a change for it, as ANALYZE makes.
        execute("ANALYZE TABLE " + table);
      }
      Thread.sleep(100);
    }
    execute("ANALYZE TABLE " + table);
  }

  /** MySQL keeps the history for long after it has purged it, but says how far purge has come. */
  private boolean isPurged(long horizon) throws SQLException {
    return server == Server.MYSQL
        ? status("Purge done for trx's n:o < (\\d+)") >= horizon
            && status().contains("running but idle")
        : status("History list length (\\d+)") == 0;
  }

  private String status() throws SQLException {
    return Sql.list(connection, "SHOW ENGINE INNODB STATUS", row -> row.getString(3)).get(0);
  }

  private long status(String pattern) throws SQLException {
    return Long.parseLong(
        Pattern.compile(pattern).matcher(status()).results().findFirst().orElseThrow().group(1));
  }

  /** Returns InnoDB's own count of the pages in an index's leaf segment, as of the last ANALYZE. */
  public long leafPages(String table, String index) throws SQLException {
    String query =
        "SELECT IFNULL(sample_size, stat_value) FROM mysql.innodb_index_stats WHERE stat_name = ?"
            + " AND database_name = ? AND table_name = ? AND index_name = ?";
    long leaves = number(query, "n_leaf_pages", name, table, index);
    // MariaDB records one leaf for a tree that it read whole, and their number as the sample.
    return leaves > 1 ? leaves : number(query, "n_diff_pfx01", name, table, index);
  }

  public long fileBytes(String table) throws SQLException {
    return number(
        "SELECT FILE_SIZE FROM "
            + Dialect.of(connection).dictionary("TABLESPACES")
            + " WHERE NAME = ?",
        name + "/" + table);
  }

  @Override
  public void close() throws SQLException {
    try (connection) {
      execute("UNLOCK TABLES", "DROP DATABASE " + name);
    }
  }
}
