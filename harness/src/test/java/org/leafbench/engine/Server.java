package org.leafbench.engine;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import org.leafbench.workloads.Choice;

/**
 * The throwaway servers that {@code .ci/servers} starts. A test that needs one skips without it.
 */
public enum Server {
  POSTGRES,
  MARIADB,
  MYSQL;

  public String engine() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String url() {
    String variable = "LEAFBENCH_" + name() + "_URL";
    if (System.getenv(variable) == null) {
      System.err.println(
          "Skipped a test on "
              + engine()
              + ": "
              + variable
              + " is not set (see docs/databases/README.md).");
    }
    assumeTrue(System.getenv(variable) != null, variable + " is not set");
    return System.getenv(variable);
  }

  public static String password() {
    return System.getenv(JdbcUrl.PASSWORD_VARIABLE);
  }

  public Settings settings() {
    return new Settings(Choice.parse(engine())).withUrl(new JdbcUrl(url(), password()));
  }

  public Connection connect() throws SQLException {
    return Pools.connect(
        url().replace("jdbc:mysql:", "jdbc:mariadb:"),
        new JdbcUrl(url(), password()).passwords(text -> text));
  }

  public void execute(String... statements) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  public long number(String query) throws SQLException {
    try (Connection connection = connect()) {
      return Sql.number(connection, query);
    }
  }

  public List<String> scratchTables() throws SQLException {
    try (Connection connection = connect()) {
      return Sql.list(
          connection,
          "SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'leafbench%'",
          row -> row.getString(1));
    }
  }
}
