package org.leafbench.scoreboard.databases;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

record PostgresDatabase(String name) implements ServerDatabase {
  private static final Database FIRST = new PostgresDatabase("postgres");

  private static final String ANALYSES =
      "SELECT 'ANALYZE ' || relid::regclass FROM pg_stat_user_tables";

  /** By autovacuum's threshold as shipped. */
  private static final String DUE_VACUUMS =
      """
      SELECT 'VACUUM ' || relid::regclass
      FROM pg_stat_user_tables JOIN pg_class ON oid = relid
      WHERE n_dead_tup > 50 + 0.2 * reltuples
        AND 'autovacuum_enabled=off' <> ALL (coalesce(reloptions, '{}'))
      """;

  @Override
  public Engine engine() {
    return Engine.POSTGRES;
  }

  @Override
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(address(), USER, ServerDatabase.password());
  }

  @Override
  public void create() throws SQLException {
    FIRST.execute("CREATE DATABASE " + name);
    execute("CREATE EXTENSION pageinspect", "CREATE EXTENSION pgstattuple");
  }

  /**
   * A copy has no counters, so autovacuum would miss a turn there, and its indexes would grow as
   * the original's never do. It gets the vacuums that were due, and ANALYZE counts the other dead
   * rows.
   */
  @Override
  public Database copy(String suffix) throws SQLException {
    List<String> vacuums = column(1, DUE_VACUUMS);
    FIRST.execute("CREATE DATABASE " + name + suffix + " TEMPLATE " + name);
    Database copy = new PostgresDatabase(name + suffix);
    copy.execute(vacuums.toArray(String[]::new));
    copy.execute(column(1, ANALYSES).toArray(String[]::new));
    return copy;
  }

  /** The driver would make one transaction of the script, which CONCURRENTLY does not allow. */
  @Override
  public void paste(String script) throws Exception {
    Program.of("psql", "-Xq", "-v", "ON_ERROR_STOP=1").with(libpqVariables()).run(script);
  }

  @Override
  public String rebuildSql(String schema, String table, String index) {
    return "REINDEX INDEX %s.%s;".formatted(schema, index);
  }

  @Override
  public void drop() throws SQLException {
    FIRST.execute("DROP DATABASE IF EXISTS " + name);
  }
}
