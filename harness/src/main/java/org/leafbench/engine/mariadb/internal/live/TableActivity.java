package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/** What the server has counted of a table's writes, and what keeps purge from clearing them. */
record TableActivity(Connection connection, IndexName tree) {
  /** Purge runs about a second behind, so entries that wait for a shorter time are not held. */
  private static final int LONG_SECONDS = 5;

  /** Rows that came or went while the index was read, as a share of all. */
  private static final double SLACK = 0.01;

  /** The errors for a right that is lacking, and for a build without the performance schema. */
  private static final Set<Integer> UNAVAILABLE = Set.of(1044, 1142, 1143, 1227, 1146);

  /** It has no row where the performance schema is off, or does not watch the table. */
  private static final String COUNTERS =
      """
      SELECT COUNT_INSERT, COUNT_DELETE, COUNT_UPDATE,
        (SELECT TIMESTAMPDIFF(SECOND, CREATE_TIME, NOW()) FROM information_schema.TABLES
         WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?)
      FROM performance_schema.table_io_waits_summary_by_table
      WHERE OBJECT_TYPE = 'TABLE' AND OBJECT_SCHEMA = ? AND OBJECT_NAME = ? AND COUNT_STAR > 0
      """;

  /**
   * Below REPEATABLE READ, a snapshot lasts only for its statement. A transaction that has itself
   * changed half as many rows as are dead may be the one that is deleting them. InnoDB gives its
   * times in the system's zone.
   */
  private static final String HOLDER =
      """
      SELECT id, seconds FROM (
        SELECT trx_mysql_thread_id AS id,
          IF(trx_isolation_level IN ('REPEATABLE READ', 'SERIALIZABLE'),
            TIMESTAMPDIFF(SECOND, trx_started, CONVERT_TZ(NOW(), @@time_zone, 'SYSTEM')),
            IF(COMMAND IN ('Query', 'Execute'), TIME, 0)) AS seconds
        FROM information_schema.INNODB_TRX JOIN information_schema.PROCESSLIST ON ID = trx_mysql_thread_id
        WHERE ID <> CONNECTION_ID() AND 2 * trx_rows_modified < ?) sessions
      WHERE seconds >= ? ORDER BY seconds DESC LIMIT 1
      """;

  /** The counts start with the server, and are never those of one partition. */
  Optional<Counters> counters(long rows) throws SQLException {
    if (tree.partition() != null) {
      return Optional.empty();
    }
    record Counted(long inserts, long deletes, long updates, long tableSeconds) {}
    Optional<Counted> found =
        first(
            COUNTERS,
            row -> new Counted(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)),
            tree.schema(),
            tree.table(),
            tree.schema(),
            tree.table());
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Counted counted = found.get();
    long uptime = Dialect.of(connection).status(connection, "UPTIME");
    boolean older = counted.tableSeconds() > uptime;
    // An ALTER TABLE renews the time of creation, so that alone proves no youth and gives no span.
    boolean whole =
        !older
            && counted.inserts() > 0
            && (double) Math.abs(counted.inserts() - counted.deletes() - rows)
                <= SLACK * (double) rows;
    return Optional.of(
        new Counters(
            counted.inserts(),
            counted.deletes(),
            counted.updates(),
            0,
            rows,
            whole,
            older ? Duration.ofSeconds(uptime) : null));
  }

  /** Takes the entries of the index. */
  Optional<String> holder(long dead, long live) throws SQLException {
    return ActivityRules.areManyDead(dead, live)
        ? first(HOLDER, TableActivity::session, dead, LONG_SECONDS)
        : Optional.empty();
  }

  private static String session(ResultSet row) throws SQLException {
    return ActivityRules.session(row.getLong(1), Duration.ofSeconds(row.getLong(2)));
  }

  private <T> Optional<T> first(String query, Sql.RowValue<T> value, Object... parameters)
      throws SQLException {
    try {
      return Sql.list(connection, query, value, parameters).stream().findFirst();
    } catch (SQLException e) {
      if (UNAVAILABLE.contains(e.getErrorCode())) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
