package org.leafbench.engine.mariadb;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;

/** Reads InnoDB's indexes in read-only sessions: those of the URL's database, or of all. */
final class MariaDbInspector implements Inspector {
  /** A page's headers, trailer and two boundary records. */
  private static final int OVERHEAD_BYTES = 132;

  /** InnoDB reserves a two-byte directory slot for every four records. */
  private static final double DIRECTORY_BYTES = 0.5;

  private static final String OURS =
      "IF(DATABASE() IS NULL, TABLE_SCHEMA NOT IN ('mysql', 'sys', 'information_schema',"
          + " 'performance_schema'), TABLE_SCHEMA = DATABASE())";

  private final BufferPool.Connections connections;
  private final Connection connection;

  private record Table(String schema, String name) {
    Table(ResultSet row) throws SQLException {
      this(row.getString("TABLE_SCHEMA"), row.getString("TABLE_NAME"));
    }
  }

  MariaDbInspector(BufferPool.Connections connections) throws SQLException {
    this.connections = connections;
    this.connection = connections.open();
  }

  @Override
  public String version() throws SQLException {
    return Sql.version(connection);
  }

  /** The views are joined here, because the server would compare their names without case. */
  @Override
  public List<Index> indexes() throws SQLException {
    BufferPool.requireRight(connection);
    Map<Table, Map<String, String>> kinds = new HashMap<>();
    each(
        "STATISTICS",
        "INDEX_NAME, INDEX_TYPE",
        "SEQ_IN_INDEX = 1",
        row ->
            kinds
                .computeIfAbsent(new Table(row), table -> new TreeMap<>())
                .put(row.getString(3), row.getString(4)));
    Set<Table> keyed = new HashSet<>();
    each("COLUMNS", "COLUMN_KEY", "COLUMN_KEY = 'PRI'", row -> keyed.add(new Table(row)));
    Map<Table, List<String>> partitions = new HashMap<>();
    Set<Table> subpartitioned = new HashSet<>();
    each(
        "PARTITIONS",
        "PARTITION_NAME, SUBPARTITION_NAME",
        "PARTITION_NAME IS NOT NULL",
        row -> {
          partitions
              .computeIfAbsent(new Table(row), table -> new ArrayList<>())
              .add(row.getString(3));
          if (row.getString(4) != null) {
            subpartitioned.add(new Table(row));
          }
        });
    List<Index> indexes = new ArrayList<>();
    each(
        "TABLES",
        "ENGINE, ROW_FORMAT",
        "TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED')",
        row -> {
          Table table = new Table(row);
          String obstacle =
              subpartitioned.contains(table)
                  ? "in a subpartitioned table"
                  : obstacle(row.getString(3), row.getString(4));
          Map<String, String> own = kinds.getOrDefault(table, new TreeMap<>());
          if (!keyed.contains(table) && obstacle == null) {
            own.put(IndexName.HIDDEN, "BTREE");
          }
          own.forEach(
              (name, kind) ->
                  indexes.addAll(
                      parts(
                          table,
                          name,
                          kind.equals("BTREE") ? obstacle : "a " + kind + " index",
                          partitions.get(table))));
        });
    return indexes;
  }

  private static @Nullable String obstacle(String engine, String rowFormat) {
    if (!"InnoDB".equals(engine)) {
      return "in a table of engine " + engine;
    }
    return "Compressed".equals(rowFormat) ? "in a compressed table" : null;
  }

  private List<Index> parts(
      Table table, String name, @Nullable String obstacle, @Nullable List<String> partitions) {
    if (obstacle != null) {
      return List.of(new Index(table.schema(), table.name(), name, obstacle, null));
    }
    Stream<IndexName> trees =
        partitions == null
            ? Stream.of(new IndexName(table.schema(), table.name(), null, name))
            : partitions.stream()
                .map(partition -> new IndexName(table.schema(), table.name(), partition, name));
    return trees
        .map(
            tree ->
                new Index(
                    tree.schema(),
                    tree.table(),
                    tree.partition() == null ? name : name + "#" + tree.partition(),
                    "a B-tree",
                    () -> read(tree)))
        .toList();
  }

  private void each(String view, String columns, String condition, Sql.RowAction action)
      throws SQLException {
    Sql.each(
        connection,
        "SELECT TABLE_SCHEMA, TABLE_NAME, "
            + columns
            + " FROM information_schema."
            + view
            + " WHERE "
            + OURS
            + " AND "
            + condition,
        action);
  }

  private Survey read(IndexName index) throws SQLException {
    BufferPool pool = new BufferPool(connections, index);
    CachedPages.Leaves leaves = pool.leaves(OptionalLong.empty());
    if (!leaves.whole()) {
      throw new SQLException(
          "InnoDB's buffer pool showed only part of it. Try again when the server is quieter, or"
              + " raise innodb_buffer_pool_size.");
    }
    long pageBytes = Sql.number(connection, "SELECT @@innodb_page_size");
    Survey survey = new Survey("buffer pool");
    leaves
        .pages()
        .forEach(
            (page, count) ->
                survey.add(
                    count,
                    page.records(),
                    (page.bytes() + DIRECTORY_BYTES * page.records())
                        / (double) (pageBytes - OVERHEAD_BYTES),
                    pageBytes));
    // At innodb_fill_factor 100, a rebuild still leaves 1/16 of a clustered page free.
    long fillFactor = Sql.number(connection, "SELECT @@innodb_fill_factor");
    survey.rebuildsTo(fillFactor == 100 && pool.isClustered() ? 15.0 / 16 : fillFactor / 100.0, 0);
    if (!leaves.exact()) {
      survey.caution(
          "InnoDB does not say which pages are leaves, and here the counts did not prove it: a few"
              + " pages may be missed or mistaken.");
    }
    return survey;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
