package org.leafbench.engine.postgres.internal.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/** Finds out from the catalog and the counters why a table will get no more writes. */
final class ClosedTable {
  /** A few corrections to old rows do not make a partition a living one. */
  private static final double FEW_WRITES = 0.01;

  /**
   * It looks at the upper bound of the table and of each partition above it, where the key is one
   * column. A time without a zone may be that of any zone, so it must be a day past.
   */
  private static final String QUERY =
      """
      WITH bounds AS (
        SELECT h.inhparent, k.atttypid,
          k.attidentity <> '' OR pg_get_expr(d.adbin, d.adrelid) LIKE 'nextval(%' AS serial,
          substring(pg_get_expr(c.relpartbound, c.oid) FROM ' TO \\(''?([^'']+)''?\\)$') AS upper
        FROM pg_index x, pg_partition_ancestors(x.indrelid) a
          JOIN pg_class c ON c.oid = a.relid JOIN pg_inherits h ON h.inhrelid = c.oid
          JOIN pg_partitioned_table p ON p.partrelid = h.inhparent AND p.partstrat = 'r' AND p.partnatts = 1
          JOIN pg_attribute k ON k.attrelid = p.partrelid AND k.attnum = p.partattrs[0]
          LEFT JOIN pg_attrdef d ON d.adrelid = k.attrelid AND d.adnum = k.attnum
        WHERE x.indexrelid = ?::oid),
      ended AS (
        SELECT min(CASE WHEN upper = 'MAXVALUE' THEN NULL
          WHEN atttypid = 'timestamptz'::regtype THEN upper::timestamptz
          WHEN atttypid IN ('timestamp'::regtype, 'date'::regtype) THEN upper::timestamptz + interval '1 day'
          END) AS at FROM bounds)
      SELECT ended.at < now() AS past,
        EXISTS (
          SELECT FROM bounds b JOIN pg_inherits h USING (inhparent) JOIN pg_class later ON later.oid = h.inhrelid
          WHERE b.serial AND (later.reltuples > 0 OR pg_stat_get_live_tuples(later.oid) > 0)
            AND substring(pg_get_expr(later.relpartbound, later.oid) FROM ' FROM \\(''?(-?\\d+)''?\\)')::numeric
              >= substring(b.upper FROM '^-?\\d+$')::numeric) AS filled,
        coalesce(extract(epoch FROM now() - analyzed)::bigint, -1) AS since_analysis,
        analyzed > ended.at AS analyzed_after_end, s.n_mod_since_analyze, s.n_dead_tup, s.n_live_tup
      FROM ended, pg_index x JOIN pg_stat_all_tables s ON s.relid = x.indrelid,
        LATERAL (SELECT greatest(s.last_analyze, s.last_autoanalyze) AS analyzed) last
      WHERE x.indexrelid = ?::oid
      """;

  private ClosedTable() {}

  /** Takes the time without a write after which any table counts as closed. */
  static Optional<String> why(Transaction transaction, Relation index, Duration longQuiet)
      throws SQLException {
    return transaction.list(QUERY, row -> why(row, longQuiet), index.id(), index.id()).get(0);
  }

  /** The server keeps no time of the last write, but counts those since the last analysis. */
  private static Optional<String> why(ResultSet row, Duration longQuiet) throws SQLException {
    Duration since = Duration.ofSeconds(row.getLong("since_analysis"));
    boolean longAgo = since.compareTo(longQuiet) >= 0;
    long changes = row.getLong("n_mod_since_analyze");
    double few = FEW_WRITES * row.getDouble("n_live_tup");
    boolean written = !longAgo && (double) changes > few;
    if (row.getBoolean("past") && !(written && row.getBoolean("analyzed_after_end"))) {
      return Optional.of(ActivityRules.PAST_PARTITION);
    }
    // The inserts that filled it may be recent, so only updates and deletes speak against it.
    if (row.getBoolean("filled") && !(written && row.getDouble("n_dead_tup") > few)) {
      return Optional.of(ActivityRules.FILLED_PARTITION);
    }
    return longAgo && changes == 0
        ? Optional.of(ActivityRules.unwrittenFor(since))
        : Optional.empty();
  }
}
