package org.leafbench.engine.postgres.internal.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/** Finds out from the catalog and the counters why a table will get no more writes. */
final class ClosedTable {
  /** A few corrections to old rows do not make a partition a living one. */
  private static final double FEW_WRITES = 0.01;

  /**
   * It looks at the upper bound of the table and of each partition above it, where the key is one
   * column. A time without a zone may be that of any zone, so it must be a day past. Given no
   * table, {@code pg_get_expr} takes no lock.
   */
  private static final String QUERY =
      """
      WITH chosen AS (SELECT unnest(?::oid[]) AS id),
      bounds AS (
        SELECT chosen.id, h.inhparent, k.atttypid,
          k.attidentity <> '' OR (SELECT pg_get_expr(adbin, 0) LIKE 'nextval(%' FROM pg_attrdef
            WHERE adrelid = k.attrelid AND adnum = k.attnum AND k.attgenerated = '') AS serial,
          (SELECT substring(pg_get_expr(relpartbound, 0) FROM ' TO \\(''?([^'']+)''?\\)$')
           FROM pg_class WHERE oid = a.relid) AS upper
        FROM chosen, pg_partition_ancestors(chosen.id) a JOIN pg_inherits h ON h.inhrelid = a.relid
          JOIN pg_partitioned_table p ON p.partrelid = h.inhparent AND p.partstrat = 'r' AND p.partnatts = 1
          JOIN pg_attribute k ON k.attrelid = p.partrelid AND k.attnum = p.partattrs[0]),
      reached AS MATERIALIZED (
        SELECT h.inhparent,
          max(substring(pg_get_expr(c.relpartbound, 0) FROM ' FROM \\(''?(-?\\d+)''?\\)')::numeric) AS lower
        FROM pg_inherits h JOIN pg_class c ON c.oid = h.inhrelid
        WHERE h.inhparent IN (SELECT inhparent FROM bounds WHERE serial)
          AND (c.reltuples > 0 OR pg_stat_get_live_tuples(c.oid) > 0)
        GROUP BY h.inhparent),
      newest AS MATERIALIZED (
        SELECT h.inhparent, max(nullif(substring(pg_get_expr(c.relpartbound, 0) FROM ' TO \\(''?([^'']+)''?\\)$'),
          'MAXVALUE')::timestamptz) AS upper_time
        FROM pg_inherits h JOIN pg_class c ON c.oid = h.inhrelid
        WHERE h.inhparent IN (SELECT inhparent FROM bounds
            WHERE atttypid IN ('timestamptz'::regtype, 'timestamp'::regtype, 'date'::regtype))
          AND (c.reltuples > 0 OR pg_stat_get_live_tuples(c.oid) > 0)
        GROUP BY h.inhparent
        HAVING count(*) > 1 AND NOT bool_or(pg_get_expr(c.relpartbound, 0) LIKE '%TO (MAXVALUE)')),
      ended AS (
        SELECT id, min(at) AS at, bool_or(filled) AS filled, bool_or(newest) AS newest FROM (
            SELECT id, CASE WHEN upper = 'MAXVALUE' THEN NULL
                WHEN atttypid = 'timestamptz'::regtype THEN upper::timestamptz
                WHEN atttypid IN ('timestamp'::regtype, 'date'::regtype) THEN upper::timestamptz + interval '1 day'
                END AS at,
              lower >= substring(upper FROM '^-?\\d+$')::numeric AS filled,
              CASE WHEN upper_time IS NOT NULL THEN nullif(upper, 'MAXVALUE')::timestamptz = upper_time END AS newest
            FROM bounds LEFT JOIN reached USING (inhparent) LEFT JOIN newest USING (inhparent)
          UNION ALL SELECT id, NULL, false, false FROM chosen) levels
        GROUP BY id)
      SELECT id::bigint, at < now() AS past, filled, newest,
        coalesce(extract(epoch FROM now() - analyzed)::bigint, -1) AS since_analysis,
        analyzed > at AS analyzed_after_end, pg_stat_get_mod_since_analyze(id) AS n_mod_since_analyze,
        pg_stat_get_dead_tuples(id) AS n_dead_tup, pg_stat_get_live_tuples(id) AS n_live_tup,
        pg_stat_get_tuples_updated(id) AS updates, pg_stat_get_tuples_deleted(id) AS deletes
      FROM ended, LATERAL (
        SELECT greatest(pg_stat_get_last_analyze_time(id), pg_stat_get_last_autoanalyze_time(id)) AS analyzed) last
      """;

  private ClosedTable() {}

  /** Takes the time without a write after which any table counts as closed. */
  static Optional<String> why(Transaction transaction, Relation index, Duration longQuiet)
      throws SQLException {
    return among(transaction, "{" + index.table().id() + "}", longQuiet).values().stream()
        .findFirst();
  }

  /** The server keeps no time of the last write, but counts those since the last analysis. */
  private static Optional<String> why(ResultSet row, Duration longQuiet) throws SQLException {
    Duration since = Duration.ofSeconds(row.getLong("since_analysis"));
    boolean longAgo = since.compareTo(longQuiet) >= 0;
    long changes = row.getLong("n_mod_since_analyze");
    double few = FEW_WRITES * row.getDouble("n_live_tup");
    boolean written = !longAgo && (double) changes > few;
    // Deletes alone add no entry, so they cannot undo a rebuild.
    boolean getsEntries =
        row.getDouble("updates") > few || (double) changes - row.getDouble("deletes") > few;
    // Rows that have moved through the partitions may lag behind the clock, as in a backfill.
    boolean lives =
        (written && getsEntries && row.getBoolean("analyzed_after_end"))
            || (row.getBoolean("newest") && !longAgo);
    if (row.getBoolean("past") && !lives) {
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

  /** Takes an array of the numbers of tables, and gives the reason for each that is closed. */
  static Map<Long, String> among(Transaction transaction, String tables, Duration longQuiet)
      throws SQLException {
    Map<Long, String> closed = new HashMap<>();
    transaction.each(
        QUERY,
        row -> {
          long table = row.getLong("id");
          why(row, longQuiet).ifPresent(reason -> closed.put(table, reason));
        },
        tables);
    return closed;
  }
}
