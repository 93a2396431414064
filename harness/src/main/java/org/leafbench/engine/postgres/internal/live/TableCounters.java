package org.leafbench.engine.postgres.internal.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.Activity.Vacuuming;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/**
 * What the server has counted of a table's writes and vacuums. The counts start again after a crash
 * or a reset, and stay at 0 on a standby.
 *
 * @param counters with the server's estimate of the rows, and not yet known to be whole
 * @param clustered whether one of its indexes is marked as the one that it was sorted by
 */
record TableCounters(
    Counters counters,
    Vacuuming vacuuming,
    boolean clustered,
    boolean standby,
    @Nullable Reset reset) {
  /**
   * The last reset of any counter in the database.
   *
   * @param ofAllTables whether no table remembers a vacuum or an analysis from before it
   */
  record Reset(Duration since, boolean ofAllTables) {}

  /** The share of a table's inserts that running sessions may not have reported yet. */
  private static final double UNREPORTED = 0.01;

  /** With more than this share of the rows out of place, their order is not to be trusted. */
  private static final double MANY = 0.1;

  /** Version 12 does not count the inserts since a vacuum. */
  private static final String QUERY =
      """
      SELECT s.n_tup_ins, s.n_tup_del, s.n_tup_upd, s.n_tup_upd - s.n_tup_hot_upd AS moved,
        CASE WHEN s.n_live_tup > 0 AND s.n_live_tup >= t.reltuples / 2 THEN s.n_live_tup
          ELSE greatest(t.reltuples, 0)::bigint END AS live,
        greatest(t.reltuples, 0) AS estimated,
        (SELECT setting::bigint FROM pg_settings WHERE name = 'autovacuum_naptime') AS nap,
        s.vacuum_count + s.autovacuum_count AS vacuums,
        coalesce((1000 * extract(epoch FROM now() - greatest(s.last_vacuum, s.last_autovacuum)))::bigint, -1) AS since,
        coalesce((to_jsonb(s) ->> 'n_ins_since_vacuum')::bigint, 0) AS inserts_since, s.n_dead_tup,
        EXISTS (SELECT FROM pg_index WHERE indrelid = t.oid AND indisclustered) AS clustered,
        pg_is_in_recovery() AS standby,
        coalesce((1000 * extract(epoch FROM now() - d.stats_reset))::bigint, -1) AS since_reset,
        NOT EXISTS (SELECT FROM pg_stat_all_tables o JOIN pg_class c ON c.oid = o.relid AND NOT c.relisshared
          WHERE least(o.last_vacuum, o.last_autovacuum, o.last_analyze, o.last_autoanalyze) < d.stats_reset) AS all_reset
      FROM pg_index x JOIN pg_class t ON t.oid = x.indrelid JOIN pg_stat_all_tables s ON s.relid = t.oid
        JOIN pg_stat_database d ON d.datname = current_database()
      WHERE x.indexrelid = ?::oid
      """;

  static TableCounters read(Transaction transaction, Relation index, TableOptions options)
      throws SQLException {
    return transaction.list(QUERY, row -> of(row, options), index.id()).get(0);
  }

  private static TableCounters of(ResultSet row, TableOptions options) throws SQLException {
    long sinceReset = row.getLong("since_reset");
    long since = row.getLong("since");
    return new TableCounters(
        new Counters(
            row.getLong("n_tup_ins"),
            row.getLong("n_tup_del"),
            row.getLong("n_tup_upd"),
            row.getLong("moved"),
            row.getLong("live"),
            false,
            null),
        new Vacuuming(
            options.serverVacuums() && options.enabled(),
            options.threshold(row.getDouble("estimated")),
            Duration.ofSeconds(row.getLong("nap")),
            row.getLong("vacuums"),
            since < 0 ? null : Duration.ofMillis(since),
            row.getLong("inserts_since"),
            row.getLong("n_dead_tup"),
            0),
        row.getBoolean("clustered"),
        row.getBoolean("standby"),
        sinceReset < 0
            ? null
            : new Reset(Duration.ofMillis(sinceReset), row.getBoolean("all_reset")));
  }

  /**
   * Returns the counts, and says what they cover.
   *
   * @param counted the table's rows, or null if there is only the server's estimate
   */
  Counters of(@Nullable Long counted, @Nullable Numbering numbering) {
    long rows = counted == null ? counters.rows() : counted;
    boolean whole =
        !standby && addUpTo(rows) && (reset == null || beganAfterReset(counted, numbering));
    boolean olderThanReset =
        !whole
            && (double) (rows - net()) > MANY * (double) rows + (double) counters.deletes() / 100;
    return new Counters(
        counters.inserts(),
        counters.deletes(),
        counters.updates(),
        counters.entryUpdates(),
        rows,
        whole,
        reset != null && reset.ofAllTables() && olderThanReset && !standby ? reset.since() : null);
  }

  private long net() {
    return counters.inserts() - counters.deletes();
  }

  /** They do so give or take rollbacks, and what sessions have yet to report. */
  private boolean addUpTo(long rows) {
    return counters.inserts() > 0
        && (double) Math.abs(net() - rows)
            <= MANY * (double) rows + (double) counters.deletes() / 100;
  }

  /**
   * The counts of a queue add up whenever they began. So after a reset they must account for every
   * number that was given out, or, if there are none, for every row with no delete.
   */
  private boolean beganAfterReset(@Nullable Long counted, @Nullable Numbering numbering) {
    double most = (1 + UNREPORTED) * (double) counters.inserts();
    return (numbering != null && numbering.last() > numbering.first())
        ? ((double) numbering.last() - (double) numbering.first()) / (double) numbering.step()
            < most
        : counted != null && counters.deletes() == 0 && (double) counted <= most;
  }

  /** Counts the rows that have been written in any way. */
  long writes() {
    return counters.inserts() + counters.deletes() + counters.updates();
  }

  /** Tells whether anything may have moved the rows from the order of their inserts. */
  boolean mayBeDisturbed() {
    return clustered
        || !addUpTo(counters.rows())
        || counters.deletes() + counters.entryUpdates() > 0;
  }

  /**
   * Says why the rows no longer lie in the order of their inserts, if they do not.
   *
   * @param places the most rows that the table's pages can have held at once
   */
  Optional<String> disorder(long places) {
    long inserted = counters.inserts();
    if (clustered) {
      return Optional.of("CLUSTER has sorted the table");
    }
    if ((double) counters.entryUpdates()
        > MANY * (double) Math.min(places, Math.max(1, inserted - counters.deletes()))) {
      return Optional.of("updates have moved many rows");
    }
    return (double) counters.deletes() > MANY * (double) places
            && (double) inserted > (1 + MANY) * (double) places
        ? Optional.of("new rows have taken the places of deleted ones")
        : Optional.empty();
  }
}
