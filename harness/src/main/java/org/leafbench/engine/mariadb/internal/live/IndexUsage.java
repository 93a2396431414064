package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.IndexFacts.Usage;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * The rows that queries have read by each index, over all of its partitions. Our own scans count
 * too, so this is read before them.
 *
 * @param watched the tables whose use the performance schema has seen, with their indexes' rows
 * @param userstat likewise by MariaDB's own counters, or null if they are off. They have a row only
 *     for an index that was used, and may have been switched on at any time.
 */
record IndexUsage(
    Map<List<String>, Map<String, Long>> watched,
    @Nullable Map<List<String>, Map<String, Long>> userstat,
    Duration uptime) {
  static final IndexUsage UNKNOWN = new IndexUsage(Map.of(), null, Duration.ZERO);

  private static final String WATCHED =
      "SELECT OBJECT_SCHEMA, OBJECT_NAME, INDEX_NAME, COUNT_READ FROM"
          + " performance_schema.table_io_waits_summary_by_index_usage WHERE OBJECT_TYPE = 'TABLE'"
          + " AND COUNT_STAR > 0";

  private static final String USERSTAT =
      "SELECT TABLE_SCHEMA, TABLE_NAME, INDEX_NAME, ROWS_READ FROM"
          + " information_schema.INDEX_STATISTICS";

  static IndexUsage read(Connection connection, Set<ListedTable> tables) throws SQLException {
    Dialect dialect = Dialect.of(connection);
    Map<List<String>, Map<String, Long>> watched = null;
    if (tables.size() == 1) {
      ListedTable only = tables.iterator().next();
      String query = WATCHED + " AND OBJECT_SCHEMA = ? AND OBJECT_NAME = ?";
      watched = counts(connection, query, only.schema(), only.name());
    } else if (!tables.isEmpty()) {
      watched = counts(connection, WATCHED);
    }
    boolean on = dialect == Dialect.MARIADB && Sql.number(connection, "SELECT @@userstat") > 0;
    boolean any = watched != null && !watched.isEmpty();
    return new IndexUsage(
        watched == null ? Map.of() : watched,
        on ? counts(connection, USERSTAT) : null,
        Duration.ofSeconds(any ? dialect.status(connection, "UPTIME") : 0));
  }

  /** Returns null if this user may not read them. */
  private static @Nullable Map<List<String>, Map<String, Long>> counts(
      Connection connection, String query, Object... parameters) throws SQLException {
    Map<List<String>, Map<String, Long>> counts = new HashMap<>();
    try {
      Sql.each(
          connection,
          query,
          row ->
              counts
                  .computeIfAbsent(
                      List.of(row.getString(1), row.getString(2)), t -> new HashMap<>())
                  .put(row.getString(3), row.getLong(4)),
          parameters);
      return counts;
    } catch (SQLException e) {
      if (Pools.isLost(e)) {
        throw e;
      }
      return null;
    }
  }

  @Nullable Usage of(ListedTable table, String index) {
    if (index.equals(IndexName.HIDDEN)) {
      return null;
    }
    List<String> name = List.of(table.schema(), table.name());
    Map<String, Long> own = watched.get(name);
    if (own != null) {
      // An ALTER TABLE may start the counts again, and also renews the table's age.
      Duration span = table.age().compareTo(uptime) < 0 ? table.age() : uptime;
      return new Usage(own.getOrDefault(index, 0L), span);
    }
    return userstat == null
        ? null
        : new Usage(userstat.getOrDefault(name, Map.of()).getOrDefault(index, 0L), null);
  }
}
