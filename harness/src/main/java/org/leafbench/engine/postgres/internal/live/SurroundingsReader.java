package org.leafbench.engine.postgres.internal.live;

import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Part;
import org.leafbench.engine.internal.live.IndexFacts.Partition;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexFacts.Usage;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.OutsideSpace;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.workloads.internal.Words;

/**
 * Reads what lies around the indexes of some tables. Each kind of fact is one query in a
 * transaction of its own, so that one which is refused costs no other.
 */
final class SurroundingsReader {
  /**
   * Only the text of an expression or a predicate takes a lock on the table, so such an index is
   * left out while DDL holds its table or waits for it.
   */
  private static final String INDEXES =
      """
      SELECT n.nspname, t.relname, i.relname, t.oid::bigint AS table_id, x.indnkeyatts,
        CASE WHEN x.indisprimary THEN 'PRIMARY_KEY'
             WHEN x.indisunique OR x.indisexclusion THEN 'CONSTRAINT' ELSE 'PLAIN' END AS role,
        coalesce(pg_get_expr(x.indpred, t.oid), '') AS condition, pg_stat_get_numscans(i.oid) AS scans,
        (SELECT ARRAY[(SELECT nspname FROM pg_namespace WHERE oid = r.relnamespace),
                      (SELECT relname FROM pg_class
                       WHERE oid = (SELECT indrelid FROM pg_index WHERE indexrelid = r.oid)),
                      r.relname]::text[]
         FROM pg_class r WHERE i.relispartition AND r.oid = pg_partition_root(i.oid)) AS whole,
        ARRAY(SELECT coalesce(
                (SELECT ARRAY[attname::text, how, (NOT attnotnull)::text, type] FROM pg_attribute
                 WHERE attrelid = t.oid AND attnum = x.indkey[k.attnum - 1]),
                ARRAY[pg_get_indexdef(i.oid, k.attnum, true), how, 'true', type])
              FROM pg_attribute k, LATERAL (SELECT
                concat_ws(' ', x.indoption[k.attnum - 1], x.indcollation[k.attnum - 1],
                  x.indclass[k.attnum - 1]) AS how,
                (SELECT typcategory::text FROM pg_type WHERE oid = k.atttypid) AS type) d
              WHERE k.attrelid = i.oid AND k.attnum > 0 ORDER BY k.attnum) AS columns
      FROM pg_index x JOIN pg_class i ON i.oid = x.indexrelid JOIN pg_class t ON t.oid = x.indrelid
        JOIN pg_namespace n ON n.oid = t.relnamespace
      WHERE x.indrelid IN (SELECT unnest(?::oid[])) AND x.indisvalid
        AND i.relam = (SELECT oid FROM pg_am WHERE amname = 'btree')
        AND (x.indexprs IS NULL AND x.indpred IS NULL OR %s)
      """;

  private static final String UNLOCKED =
      "x.indrelid NOT IN (SELECT relation FROM pg_locks WHERE mode = 'AccessExclusiveLock' AND"
          + " locktype = 'relation' AND database = (SELECT oid FROM pg_database WHERE datname ="
          + " current_database()))";

  /** The server lists a partitioned table's foreign key again for each partition. */
  private static final String FOREIGN_KEYS =
      """
      WITH chosen AS (SELECT unnest(?::oid[]) AS id)
      SELECT c.conname, %s, %s FROM pg_constraint c
      WHERE c.contype = 'f' AND (c.conrelid IN (TABLE chosen) OR c.confrelid IN (TABLE chosen))
      ORDER BY c.oid
      """
          .formatted(end("conrelid", "conkey"), end("confrelid", "confkey"));

  /**
   * The scans on one server say nothing of those on its primary or its standbys. A crash clears the
   * counters even where the server stays up, and leaves its time with the background writer's.
   */
  private static final String COUNTED_SECONDS =
      """
      SELECT extract(epoch FROM now() - greatest(pg_stat_get_bgwriter_stat_reset_time(),
        coalesce(pg_stat_get_db_stat_reset_time(oid), pg_postmaster_start_time())))::bigint
      FROM pg_database
      WHERE datname = current_database() AND current_setting('track_counts')::boolean
        AND NOT pg_is_in_recovery() AND NOT EXISTS (
          SELECT FROM pg_stat_replication r WHERE NOT EXISTS (
            SELECT FROM pg_replication_slots WHERE active_pid = r.pid AND slot_type = 'logical'))
      """;

  /**
   * Slots share the log, so only the oldest counts. The segment that is being written stays in any
   * case, and a slot in use may trail by what the server writes between two checkpoints.
   */
  private static final String SLOT =
      """
      SELECT slot_name, active, bytes::bigint FROM pg_replication_slots, LATERAL (
        SELECT CASE WHEN pg_is_in_recovery() THEN pg_last_wal_replay_lsn() ELSE pg_current_wal_lsn() END
          - restart_lsn AS bytes) pinned
      WHERE bytes > pg_size_bytes(current_setting(
        CASE WHEN active THEN 'max_wal_size' ELSE 'wal_segment_size' END))
      ORDER BY bytes DESC LIMIT 1
      """;

  /**
   * The tables of a mebibyte or more whose rows, going by the statistics of all their columns, need
   * under half of their pages. A row has a header of 24 bytes and a pointer of 4.
   */
  private static final String SPARSE_TABLES =
      """
      SELECT name, bytes::bigint, (bytes - needed)::bigint FROM (
        SELECT c.oid::regclass::text AS name, c.relpages::float8 * current_setting('block_size')::int AS bytes,
          c.reltuples * 100 / coalesce((SELECT option_value::float8 FROM pg_options_to_table(c.reloptions)
              WHERE option_name = 'fillfactor' AND option_value ~ '^[0-9]+$'), 100)
            * (SELECT 28 + sum(avg_width) FROM pg_stats s
               WHERE s.schemaname = n.nspname AND s.tablename = c.relname AND NOT s.inherited
               HAVING count(*) = (SELECT count(*) FROM pg_attribute
                 WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped)) AS needed
        FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE c.oid IN (SELECT unnest(?::oid[])) AND c.relpages >= 128 AND c.reltuples >= 0) sized
      WHERE 2 * needed < bytes ORDER BY 3 DESC LIMIT 3
      """;

  private final Transaction.Source transactions;
  private final String tables;

  private interface Query<T> {
    T run(Transaction transaction) throws SQLException;
  }

  /** Takes the numbers of the tables. */
  SurroundingsReader(Transaction.Source transactions, Collection<Long> tables) {
    this.transactions = transactions;
    this.tables = tables.stream().distinct().map(String::valueOf).collect(joining(",", "{", "}"));
  }

  /** Returns SQL for the schema, the table and the columns at one end of a foreign key. */
  private static String end(String table, String columns) {
    return """
    (SELECT ARRAY[(SELECT nspname FROM pg_namespace WHERE oid = relnamespace), relname]::text[]
     FROM pg_class WHERE oid = c.%1$s)
    || ARRAY(SELECT (SELECT attname::text FROM pg_attribute WHERE attrelid = c.%1$s AND attnum = number)
             FROM unnest(c.%2$s) WITH ORDINALITY k (number, place) ORDER BY place)
    """
        .formatted(table, columns);
  }

  Surroundings read() throws SQLException {
    return new Surroundings(
        indexes(),
        list(FOREIGN_KEYS, SurroundingsReader::foreignKey, tables),
        number("SELECT pg_database_size(current_database())").orElse(0L),
        number("SELECT pg_size_bytes(current_setting('shared_buffers'))").orElse(0L),
        false,
        Stream.concat(
                list(SLOT, SurroundingsReader::pinnedLog).stream(),
                list(SPARSE_TABLES, SurroundingsReader::sparseTable, tables).stream())
            .toList());
  }

  private Map<IndexId, IndexFacts> indexes() throws SQLException {
    Duration counted = number(COUNTED_SECONDS).map(Duration::ofSeconds).orElse(null);
    Set<Long> closed =
        attempt(transaction -> ClosedTable.among(transaction, tables, ActivityRules.LONG_QUIET))
            .map(Map::keySet)
            .orElse(Set.of());
    Map<IndexId, IndexFacts> found = new HashMap<>();
    // A lock that comes between our look at the locks and our own request fails the first try.
    for (String withText : List.of(UNLOCKED, "false")) {
      if (found.isEmpty()) {
        list(
                INDEXES.formatted(withText),
                row ->
                    Map.entry(
                        new IndexId(row.getString(1), row.getString(2), row.getString(3)),
                        facts(row, counted, closed)),
                tables)
            .forEach(index -> found.put(index.getKey(), index.getValue()));
      }
    }
    return found;
  }

  private static IndexFacts facts(ResultSet row, @Nullable Duration counted, Set<Long> closed)
      throws SQLException {
    List<Part> parts = new ArrayList<>();
    for (String[] column : (String[][]) row.getArray("columns").getArray()) {
      parts.add(new Part(column[0], column[1], column[2].equals("true"), column[3].equals("S")));
    }
    int keys = row.getInt("indnkeyatts");
    List<String> whole = row.getArray("whole") == null ? null : texts(row, row.findColumn("whole"));
    return new IndexFacts(
        List.copyOf(parts.subList(0, keys)),
        parts.stream().skip(keys).map(Part::column).toList(),
        row.getString("condition"),
        Role.valueOf(row.getString("role")),
        false,
        counted == null ? null : new Usage(row.getLong("scans"), counted),
        whole == null
            ? null
            : new Partition(
                new IndexId(whole.get(0), whole.get(1), whole.get(2)),
                closed.contains(row.getLong("table_id"))),
        0);
  }

  private static List<String> texts(ResultSet row, int column) throws SQLException {
    return List.of((String[]) row.getArray(column).getArray());
  }

  private static ForeignKey foreignKey(ResultSet row) throws SQLException {
    return new ForeignKey(row.getString(1), columns(texts(row, 2)), columns(texts(row, 3)));
  }

  private static TableColumns columns(List<String> names) {
    return new TableColumns(names.get(0), names.get(1), names.subList(2, names.size()));
  }

  private static OutsideSpace pinnedLog(ResultSet row) throws SQLException {
    String slot = row.getString(1);
    return new OutsideSpace(
        "the write-ahead log",
        row.getLong(3),
        row.getBoolean(2)
            ? "The replication slot %s keeps it, because its reader is behind. It shrinks once that has caught up."
                .formatted(slot)
            : ("The replication slot %s keeps it, and nothing is reading from that slot. Start its"
                    + " reader again or, if that is gone for good, remove the slot with"
                    + " pg_drop_replication_slot.")
                .formatted(slot));
  }

  private static OutsideSpace sparseTable(ResultSet row) throws SQLException {
    return new OutsideSpace(
        "the table " + row.getString(1),
        row.getLong(3),
        ("That is an estimate, from its statistics, of what its rows do not need of its %s. New"
                + " rows will use it. VACUUM FULL would give it back, but blocks all use of the"
                + " table.")
            .formatted(Words.bytes(row.getLong(2))));
  }

  private Optional<Long> number(String query) throws SQLException {
    return list(query, row -> row.getLong(1)).stream().findFirst();
  }

  private <T> List<T> list(String query, Sql.RowValue<T> value, Object... parameters)
      throws SQLException {
    return attempt(transaction -> transaction.list(query, value, parameters)).orElse(List.of());
  }

  /** Gives nothing if a right is lacking, or DDL has got in the way. */
  private <T> Optional<T> attempt(Query<T> query) throws SQLException {
    try (Transaction transaction = transactions.begin()) {
      return Optional.of(query.run(transaction));
    } catch (SQLException e) {
      if (Pools.isLost(e)) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
