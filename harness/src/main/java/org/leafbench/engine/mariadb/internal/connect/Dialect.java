package org.leafbench.engine.mariadb.internal.connect;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.format.Flavor;

/** What MariaDB and MySQL 8 spell differently. The server says which it is: URLs do not. */
public enum Dialect {
  MARIADB("INNODB_SYS_", "information_schema"),
  MYSQL("INNODB_", "performance_schema");

  /** The longest wait for a table that DDL or LOCK TABLES holds. */
  private static final int LOCK_SECONDS = 3;

  /**
   * Undoes the settings that would cut a result short, refuse a scan, or change how our SQL is read
   * and a definition is spelt. A server, an account's init_connect or the URL may have made them.
   */
  public static final String PLAIN_ANSWERS =
      "sql_select_limit = 18446744073709551615, sql_big_selects = 1, sql_auto_is_null = 0,"
          + " sql_safe_updates = 0, sql_quote_show_create = 1, div_precision_increment = 4";

  private final String dictionary;
  private final String statusSchema;

  Dialect(String dictionary, String statusSchema) {
    this.dictionary = dictionary;
    this.statusSchema = statusSchema;
  }

  public static Dialect of(Connection connection) throws SQLException {
    return "MariaDB".equals(connection.getMetaData().getDatabaseProductName()) ? MARIADB : MYSQL;
  }

  public static Dialect of(Flavor flavor) {
    return flavor == Flavor.MARIADB ? MARIADB : MYSQL;
  }

  public Flavor flavor() {
    return this == MARIADB ? Flavor.MARIADB : Flavor.MYSQL;
  }

  /** Tells whether purge, once a read view has stopped it, looks again only every second. */
  public boolean letsPurgeSleep() {
    return this == MYSQL;
  }

  /** Returns a view of InnoDB's own dictionary, such as {@code INDEXES}. */
  public String dictionary(String view) {
    return "information_schema." + dictionary + view;
  }

  /** Makes a session safe to inspect with. Its settings end with it. */
  public void restrain(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      // A server's default may be SERIALIZABLE, under which a scan locks rows.
      statement.execute("SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED, READ ONLY");
      statement.execute("SET SESSION autocommit = 1, lock_wait_timeout = " + LOCK_SECONDS);
      statement.execute("SET SESSION sql_mode = 'STRICT_TRANS_TABLES', " + PLAIN_ANSWERS);
      if (this == MYSQL) {
        // MySQL would otherwise give sizes that are up to a day old, and store the ones it finds.
        statement.execute("SET SESSION information_schema_stats_expiry = 0");
        // From 8.0.30, it can hide a primary key that it has made itself.
        statement.execute("/*!80030 SET show_gipk_in_create_table_and_information_schema = 1 */");
      } else {
        // A count that comes from the query cache brings no page into the pool.
        statement.execute("SET SESSION query_cache_type = OFF, system_versioning_asof = DEFAULT");
      }
    }
  }

  /** Returns a time, or the session's own limit on a statement if that is shorter. */
  public Duration withinLimit(Connection connection, Duration patience) throws SQLException {
    String limit = this == MARIADB ? "CEIL(1000 * @@max_statement_time)" : "@@max_execution_time";
    long millis = Sql.number(connection, "SELECT " + limit);
    return millis > 0 && millis < patience.toMillis() ? Duration.ofMillis(millis) : patience;
  }

  /** Returns a statement that the server itself stops after so long. */
  public String limited(String statement, Duration patience) {
    long millis = Math.max(1, Math.min(patience.toMillis(), Integer.MAX_VALUE));
    return this == MARIADB
        ? "SET STATEMENT max_statement_time = " + millis + "e-3 FOR " + statement
        : statement.replaceFirst("^SELECT", "SELECT /*+ MAX_EXECUTION_TIME(" + millis + ") */");
  }

  public long status(Connection connection, String variable) throws SQLException {
    return Sql.number(
        connection,
        "SELECT VARIABLE_VALUE FROM " + statusSchema + ".global_status WHERE VARIABLE_NAME = ?",
        variable);
  }

  /** MariaDB before 10.8 accepts DESC in an index, and ignores it. */
  public static boolean hasDescendingIndexes(Connection connection) throws SQLException {
    DatabaseMetaData server = connection.getMetaData();
    return of(connection) == MYSQL
        || 100 * server.getDatabaseMajorVersion() + server.getDatabaseMinorVersion() >= 1008;
  }
}
