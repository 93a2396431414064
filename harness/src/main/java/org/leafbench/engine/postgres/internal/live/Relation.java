package org.leafbench.engine.postgres.internal.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.twin.IndexTraits.Deduplication;
import org.leafbench.policy.Postgres;

/**
 * What the catalog says of one index at the moment that it is read.
 *
 * @param name quoted and qualified
 * @param file changes with each rebuild
 * @param deduplication what its types and options allow
 * @param exclusion whether it backs an exclusion constraint
 * @param toastOf the table whose long values it finds, if it is the index of a TOAST table
 */
public record Relation(
    long id,
    String name,
    long file,
    long pages,
    PageFormat format,
    Deduplication deduplication,
    boolean unique,
    boolean exclusion,
    @Nullable String toastOf,
    Table table) {

  /**
   * The rows that an index covers.
   *
   * @param readable whether this user can count them all
   * @param predicate that of a partial index
   * @param live the rows by the statistics, or -1 if there are none
   * @param dead the dead entries by the statistics
   */
  record Table(
      long id,
      String name,
      long pages,
      boolean readable,
      @Nullable String predicate,
      double live,
      double dead) {}

  /**
   * An index can deduplicate if it has no INCLUDE, and each column's operator class has support
   * function 4, which says that equal keys have equal bytes. Version 12 has none. A predicate that
   * calls anything but built-in code is never run: it would run with our rights.
   */
  private static final String QUERY =
      """
      SELECT i.oid::bigint AS id, i.oid::regclass::text AS name, i.relfilenode::bigint AS file,
        pg_relation_size(i.oid) AS bytes, current_setting('block_size')::int AS page_bytes,
        (SELECT option_value FROM pg_options_to_table(i.reloptions)
         WHERE option_name = 'fillfactor') AS fill_factor,
        coalesce((SELECT option_value::boolean FROM pg_options_to_table(i.reloptions)
                  WHERE option_name = 'deduplicate_items'), true) AS switched_on,
        x.indnatts = x.indnkeyatts
          AND NOT EXISTS (
            SELECT FROM unnest(x.indclass::oid[], x.indcollation::oid[]) k (class, coll)
            WHERE (SELECT NOT collisdeterministic FROM pg_collation WHERE oid = k.coll)
              OR NOT EXISTS (
                SELECT FROM pg_opclass c, pg_amproc p
                WHERE c.oid = k.class AND p.amprocfamily = c.opcfamily AND p.amprocnum = 4
                  AND p.amproclefttype = c.opcintype)) AS can_deduplicate,
        (SELECT refobjid::regclass::text FROM pg_depend WHERE t.relkind = 't' AND deptype = 'i'
           AND classid = 'pg_class'::regclass AND objid = t.oid) AS toast_of, x.indisunique,
        x.indisexclusion, t.oid::bigint AS table_id, t.oid::regclass::text AS table_name,
        pg_relation_size(t.oid) AS table_bytes,
        has_table_privilege(t.oid, 'SELECT') AND has_schema_privilege(t.relnamespace, 'USAGE')
          AND t.relispopulated AND NOT row_security_active(t.oid)
          AND (x.indpred IS NULL OR NOT EXISTS (
            SELECT FROM pg_depend d
            WHERE d.classid = 'pg_class'::regclass AND d.objid = i.oid
              AND (d.refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass)
                OR d.refclassid = 'pg_type'::regclass
                  AND (SELECT typtype <> 'e' FROM pg_type WHERE oid = d.refobjid)))) AS readable,
        pg_get_expr(x.indpred, t.oid) AS predicate, t.reltuples AS table_rows,
        i.reltuples AS index_rows, pg_stat_get_live_tuples(t.oid) AS live,
        pg_stat_get_dead_tuples(t.oid) AS dead, pg_stat_get_tuples_inserted(t.oid) AS inserted,
        pg_stat_get_tuples_deleted(t.oid) AS deleted,
        coalesce(pg_stat_get_last_vacuum_time(t.oid), pg_stat_get_last_autovacuum_time(t.oid),
          pg_stat_get_last_analyze_time(t.oid), pg_stat_get_last_autoanalyze_time(t.oid))
          IS NOT NULL AS recounted
      FROM pg_class i JOIN pg_namespace n ON n.oid = i.relnamespace
        JOIN pg_index x ON x.indexrelid = i.oid JOIN pg_class t ON t.oid = x.indrelid
      WHERE n.nspname = ?::name AND i.relname = ?::name
      """;

  /** Finds an index by name, since {@code REINDEX CONCURRENTLY} gives it a new number. */
  static Relation find(Transaction transaction, String schema, String name) throws SQLException {
    return transaction.list(QUERY, Relation::of, schema, name).stream()
        .filter(index -> index.pages > 0)
        .findFirst()
        .orElseThrow(() -> new SQLException("It has been dropped.", "42P01"));
  }

  private static Relation of(ResultSet row) throws SQLException {
    int pageBytes = row.getInt("page_bytes");
    String predicate = row.getString("predicate");
    double rows = row.getDouble("table_rows");
    // The counters start from 0 after a reset or a crash, and stay there on a standby.
    boolean counted = row.getBoolean("recounted") || row.getDouble("inserted") >= Math.max(1, rows);
    double live = counted ? row.getDouble("live") : rows - row.getDouble("deleted");
    double share = predicate == null ? 1 : row.getDouble("index_rows") / Math.max(1, rows);
    boolean known = rows > 0 || (counted && predicate == null);
    return new Relation(
        row.getLong("id"),
        row.getString("name"),
        row.getLong("file"),
        row.getLong("bytes") / pageBytes,
        new PageFormat(pageBytes, fillFactor(row.getString("fill_factor"))),
        deduplication(row),
        row.getBoolean("indisunique"),
        row.getBoolean("indisexclusion"),
        row.getString("toast_of"),
        new Table(
            row.getLong("table_id"),
            row.getString("table_name"),
            row.getLong("table_bytes") / pageBytes,
            row.getBoolean("readable"),
            predicate,
            known ? Math.max(0, live * share) : -1,
            Math.max(0, row.getDouble("dead") * share)));
  }

  private static Deduplication deduplication(ResultSet row) throws SQLException {
    if (!row.getBoolean("can_deduplicate")) {
      return Deduplication.IMPOSSIBLE;
    }
    return row.getBoolean("switched_on") ? Deduplication.ON : Deduplication.SWITCHED_OFF;
  }

  /** Tells whether a build would make posting lists. */
  boolean deduplicates() {
    return !unique && deduplication == Deduplication.ON;
  }

  /** The catalog keeps an option as it was typed: 80, 0x50, 0120 and 8e1 are all the same. */
  public static int fillFactor(@Nullable String option) {
    if (option == null) {
      return Postgres.DEFAULT_FILL_FACTOR;
    }
    try {
      return Integer.decode(option.strip());
    } catch (NumberFormatException notWhole) {
      boolean lacksExponent = option.matches("(?i).*x[^p]*");
      return (int) Math.rint(Double.parseDouble(option.strip() + (lacksExponent ? "p0" : "")));
    }
  }

  long bytes() {
    return pages * format.pageBytes();
  }

  /** Tells whether it is still the tree that it was, and has grown by no more than 1%. */
  boolean isMuchAs(Relation earlier) {
    return file == earlier.file && pages - earlier.pages <= earlier.pages / 100;
  }

  /** Fails if the pages that were read may have come from two different trees. */
  void requireUnchanged(Transaction transaction) throws SQLException {
    String query = "SELECT FROM pg_class WHERE oid = ?::oid AND relfilenode = ?::oid";
    if (transaction.list(query, row -> true, id, file).isEmpty()) {
      throw new SQLException("It was rebuilt or dropped while it was being read.", "55000");
    }
  }
}
