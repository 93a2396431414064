package org.leafbench.engine.postgres.internal.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.postgres.internal.connect.SqlText;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.workloads.internal.Words;

/** Finds what kept the last vacuum of a table from clearing its dead rows. */
final class VacuumHolder {
  /**
   * A transaction counts if it was a second old when that vacuum ended, since on a busy server some
   * short one always spans the end. A vacuum's own snapshot holds nothing back. A user without
   * {@code pg_read_all_stats} sees no start of another's transaction.
   *
   * <p>The server does not say how old a standby's horizon is. So that counts only if it is left in
   * an unused slot, or if most dead rows died before the vacuum: the changes since the analysis
   * that went with it, or came before it, are too few to account for them.
   *
   * <p>A writer holds back every later snapshot too, so of equal horizons the earliest is the
   * cause.
   */
  private static final String QUERY =
      """
      WITH own AS (
        SELECT greatest(last_vacuum, last_autovacuum) AS vacuumed,
          n_dead_tup > 2 * n_mod_since_analyze AND greatest(last_analyze, last_autoanalyze)
            < greatest(last_vacuum, last_autovacuum) + interval '10 s' AS survived
        FROM pg_stat_all_tables JOIN pg_index ON indrelid = relid WHERE indexrelid = ?::oid),
      holders (kind, name, horizon, began, lasting) AS (
          SELECT 'session', pid::text, greatest(age(backend_xmin), age(backend_xid)), xact_start, false
          FROM pg_stat_activity
          WHERE datname = current_database() AND pid <> pg_backend_pid()
            AND backend_type NOT IN ('autovacuum worker', 'parallel worker') AND xact_start IS NOT NULL
            AND pid NOT IN (SELECT pid FROM pg_stat_progress_vacuum)
        UNION ALL
          SELECT 'prepared', gid, age(transaction), prepared, false
          FROM pg_prepared_xacts WHERE database = current_database()
        UNION ALL
          SELECT 'slot', slot_name::text, age(xmin), NULL, NOT active FROM pg_replication_slots
        UNION ALL
          SELECT 'standby', pid::text, age(backend_xmin), NULL, false FROM pg_stat_replication)
      SELECT kind, name, extract(epoch FROM now() - began)::bigint AS seconds
      FROM holders, own
      WHERE horizon > 0 AND vacuumed IS NOT NULL
        AND coalesce(began < vacuumed - interval '1 s', lasting OR survived)
      ORDER BY horizon DESC, began LIMIT 1
      """;

  private static final String NO_RIGHT = "42501";

  private VacuumHolder() {}

  /** A refusal spoils the transaction, so this must be its last query. */
  static Optional<String> find(Transaction transaction, Relation index) throws SQLException {
    try {
      return transaction.list(QUERY, VacuumHolder::words, index.id()).stream().findFirst();
    } catch (SQLException e) {
      if (NO_RIGHT.equals(e.getSQLState())) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static String words(ResultSet row) throws SQLException {
    String name = row.getString("name");
    Duration age = Duration.ofSeconds(row.getLong("seconds"));
    return switch (row.getString("kind")) {
      case "session" -> ActivityRules.session(Long.parseLong(name), age);
      case "prepared" ->
          "the transaction %s, which has been prepared for %s"
              .formatted(SqlText.oneLine(SqlText.literal(name)), Words.time(age));
      case "slot" -> "the replication slot " + name;
      default -> "the feedback of the standby that session " + name + " serves";
    };
  }
}
