package org.leafbench.engine.postgres.internal.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.engine.internal.live.Activity.Vacuuming;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/**
 * What the server has counted of a table's writes and vacuums. The counts start again after a crash
 * or a reset, and stay at 0 on a standby.
 *
 * @param counters with the server's estimate of the rows, and not yet known to be whole
 * @param clustered whether one of its indexes is marked as the one that it was sorted by
 */
record TableCounters(Counters counters, Vacuuming vacuuming, boolean clustered) {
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
        EXISTS (SELECT FROM pg_index WHERE indrelid = t.oid AND indisclustered) AS clustered
      FROM pg_index x JOIN pg_class t ON t.oid = x.indrelid JOIN pg_stat_all_tables s ON s.relid = t.oid
      WHERE x.indexrelid = ?::oid
      """;

  static TableCounters read(Transaction transaction, Relation index, TableOptions options)
      throws SQLException {
    return transaction.list(QUERY, row -> of(row, options), index.id()).get(0);
  }

  private static TableCounters of(ResultSet row, TableOptions options) throws SQLException {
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
            row.getLong("n_dead_tup")),
        row.getBoolean("clustered"));
  }

  /**
   * Returns the counts for a table of so many rows. They cover its life if they add up to those
   * rows, give or take rollbacks and what sessions have yet to report.
   */
  Counters of(long rows) {
    double net = (double) (counters.inserts() - counters.deletes());
    boolean whole =
        counters.inserts() > 0
            && Math.abs(net - (double) rows)
                <= MANY * (double) rows + (double) counters.deletes() / 100;
    return new Counters(
        counters.inserts(),
        counters.deletes(),
        counters.updates(),
        counters.entryUpdates(),
        rows,
        whole,
        null);
  }

  /** Tells whether anything may have moved the rows from the order of their inserts. */
  boolean mayBeDisturbed() {
    return clustered
        || !of(counters.rows()).whole()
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
