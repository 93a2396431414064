package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.PageFormat;

/** A table as SQL shows it to this user. */
final class ListedTable {
  static final String BTREE = "BTREE";

  /** It has an entry for each element of an array, and no query counts those. */
  private static final String MULTI_VALUED = "multi-valued";

  private static final String OURS =
      "IF(DATABASE() IS NULL, TABLE_SCHEMA NOT IN ('mysql', 'sys', 'information_schema',"
          + " 'performance_schema'), TABLE_SCHEMA = DATABASE())";

  private final String schema;
  private final String name;
  private final boolean versioned;
  private final SortedMap<String, String> kinds = new TreeMap<>();
  private final Set<String> shunned = new HashSet<>();
  private final List<String> partitions = new ArrayList<>();
  private final List<String> longColumns = new ArrayList<>();

  private final Set<String> keyColumns = new HashSet<>();
  private final Set<String> indexedColumns = new HashSet<>();
  private final Set<String> virtualColumns = new HashSet<>();
  private final Map<String, String> uniqueBy = new LinkedHashMap<>();
  private final ListedKeys keys = new ListedKeys();
  private final Duration age;
  private final String rowFormat;
  private final Dialect dialect;
  private long longestRow;
  private @Nullable String obstacle;

  private interface Detail {
    void add(ListedTable table, ResultSet row) throws SQLException;
  }

  private ListedTable(ResultSet row, Dialect dialect) throws SQLException {
    this.dialect = dialect;
    schema = row.getString("TABLE_SCHEMA");
    name = row.getString("TABLE_NAME");
    age = Duration.ofSeconds(Math.max(0, row.getLong("age")));
    rowFormat = String.valueOf(row.getString("ROW_FORMAT"));
    versioned = row.getString("TABLE_TYPE").equals("SYSTEM VERSIONED");
    if (!"InnoDB".equals(row.getString("ENGINE"))) {
      obstacle = "in a table of engine " + row.getString("ENGINE");
    } else if (rowFormat.equals("Compressed")) {
      obstacle = "in a compressed table";
    }
  }

  /** The views are joined here, because the server would compare their names without case. */
  static List<ListedTable> all(Connection connection) throws SQLException {
    Map<List<String>, ListedTable> tables = new LinkedHashMap<>();
    Sql.each(
        connection,
        query(
            "TABLES",
            "TABLE_SCHEMA, TABLE_NAME, TABLE_TYPE, ENGINE, ROW_FORMAT, TIMESTAMPDIFF(SECOND,"
                + " CREATE_TIME, NOW()) AS age",
            "TABLE_TYPE IN ('BASE TABLE', 'SYSTEM VERSIONED')"),
        row -> tables.put(key(row), new ListedTable(row, Dialect.of(connection))));
    Map<String, Detail> details =
        Map.of(
            // Which column says that a key is ignored, if any, depends on the server's version.
            query("STATISTICS", "*", "TRUE"), ListedTable::addIndex,
            query(
                    "COLUMNS",
                    "TABLE_SCHEMA, TABLE_NAME, COLUMN_NAME, COLUMN_KEY, DATA_TYPE,"
                        + " CHARACTER_OCTET_LENGTH, EXTRA",
                    "TRUE"),
                ListedTable::addColumn,
            query(
                    "PARTITIONS",
                    "TABLE_SCHEMA, TABLE_NAME, PARTITION_NAME, SUBPARTITION_NAME",
                    "PARTITION_NAME IS NOT NULL"),
                ListedTable::addPartition);
    for (Map.Entry<String, Detail> detail : details.entrySet()) {
      Sql.each(
          connection,
          detail.getKey(),
          row -> {
            ListedTable table = tables.get(key(row));
            if (table != null) {
              detail.getValue().add(table, row);
            }
          });
    }
    for (ListedTable table : tables.values()) {
      if (table.keyColumns.isEmpty() && table.obstacle == null) {
        table.kinds.put(IndexName.HIDDEN, BTREE);
      }
    }
    return List.copyOf(tables.values());
  }

  private static String query(String view, String columns, String condition) {
    return "SELECT %s FROM information_schema.%s WHERE %s AND %s"
        .formatted(columns, view, OURS, condition);
  }

  private static List<String> key(ResultSet row) throws SQLException {
    return List.of(row.getString("TABLE_SCHEMA"), row.getString("TABLE_NAME"));
  }

  private void addIndex(ResultSet row) throws SQLException {
    keys.addPart(row, isHidden(row, dialect));
    indexedColumns.add(row.getString("COLUMN_NAME"));
    if (dialect == Dialect.MYSQL
        && row.getString("COLUMN_NAME") == null
        && row.getString("EXPRESSION").contains(" array)")) {
      kinds.put(row.getString("INDEX_NAME"), MULTI_VALUED);
    }
    if (row.getInt("SEQ_IN_INDEX") > 1) {
      return;
    }
    kinds.putIfAbsent(row.getString("INDEX_NAME"), row.getString("INDEX_TYPE"));
    if (row.getInt("NON_UNIQUE") == 0) {
      uniqueBy.putIfAbsent(row.getString("COLUMN_NAME"), row.getString("INDEX_NAME"));
    }
    // MySQL 8.0.15 refuses a hint that names an invisible key, even with use_invisible_indexes.
    if (isHidden(row, dialect)
        || (dialect == Dialect.MARIADB && row.getObject("SUB_PART") != null)) {
      shunned.add(row.getString("INDEX_NAME"));
    }
  }

  /** Tells whether a row of STATISTICS is of an index that is hidden from the optimizer. */
  private static boolean isHidden(ResultSet row, Dialect dialect) throws SQLException {
    if (dialect == Dialect.MYSQL) {
      return "NO".equals(row.getString("IS_VISIBLE"));
    }
    int last = row.getMetaData().getColumnCount();
    return row.getMetaData().getColumnLabel(last).equals("IGNORED")
        && "YES".equals(row.getString(last));
  }

  private void addColumn(ResultSet row) throws SQLException {
    keys.addColumn(row);
    if ("PRI".equals(row.getString("COLUMN_KEY"))) {
      keyColumns.add(row.getString("COLUMN_NAME"));
    }
    long bytes =
        row.getString("DATA_TYPE").matches("json|geom.*|.*(polygon|linestring)|multipoint")
            ? Integer.MAX_VALUE
            : row.getLong("CHARACTER_OCTET_LENGTH");
    if (String.valueOf(row.getString("EXTRA")).contains("VIRTUAL")) {
      virtualColumns.add(row.getString("COLUMN_NAME"));
    } else {
      longestRow += bytes;
      if (bytes > LongValues.ALWAYS_INLINE) {
        longColumns.add(row.getString("COLUMN_NAME"));
      }
    }
  }

  private void addPartition(ResultSet row) throws SQLException {
    partitions.add(row.getString("PARTITION_NAME"));
    if (row.getString("SUBPARTITION_NAME") != null) {
      obstacle = "in a subpartitioned table";
    }
  }

  String schema() {
    return schema;
  }

  String name() {
    return name;
  }

  Set<String> indexes() {
    return kinds.keySet();
  }

  String rowFormat() {
    return rowFormat;
  }

  ListedKeys keys() {
    return keys;
  }

  List<String> partitions() {
    return partitions;
  }

  /** Returns the time since it was created or last altered. */
  Duration age() {
    return age;
  }

  /** Returns the name by which a report knows a tree, such as {@code PRIMARY#p1}. */
  static String shown(IndexName tree) {
    return tree.index() + (tree.partition() == null ? "" : "#" + tree.partition());
  }

  /** Returns the index that holds the rows. A unique key stands in for a missing primary one. */
  String clustered() {
    return kinds.containsKey("PRIMARY")
        ? "PRIMARY"
        : uniqueBy.entrySet().stream()
            .filter(key -> keyColumns.contains(key.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(IndexName.HIDDEN);
  }

  /** Says why an index cannot be read, if it cannot. */
  @Nullable String obstacle(String index) {
    String kind = kinds.getOrDefault(index, "hidden");
    return kind.equals(BTREE) ? obstacle : "a " + kind + " index";
  }

  /** Returns the trees of one index: one, or one for each partition. */
  List<IndexName> trees(String index) {
    return partitions.isEmpty()
        ? List.of(new IndexName(schema, name, null, index))
        : partitions.stream().map(part -> new IndexName(schema, name, part, index)).toList();
  }

  /**
   * Tells whether no query counts rows by an index: it is hidden from the optimizer or, on MariaDB,
   * starts with a prefix.
   */
  boolean shuns(String index) {
    return shunned.contains(index);
  }

  /** Returns what follows FROM to read every row that a tree holds, a table's history included. */
  String everyRow(IndexName tree) {
    return tree.rows() + (versioned ? " FOR SYSTEM_TIME ALL" : "");
  }

  /** Returns the columns whose values may lie off the leaves. */
  List<String> longColumns(PageFormat page) {
    return longestRow > page.usableBytes() / 2 ? longColumns : List.of();
  }

  boolean isVersioned() {
    return versioned;
  }

  /** Tells whether each row has the hidden id that full-text indexes refer to. */
  boolean hasDocumentIds() {
    return kinds.containsValue("FULLTEXT");
  }

  /** Takes a kind as STATISTICS names it, such as {@code SPATIAL}. */
  boolean hasIndexOf(String kind) {
    return kinds.containsValue(kind);
  }

  boolean indexesVirtualColumn() {
    return !Collections.disjoint(virtualColumns, indexedColumns);
  }

  boolean isPartitioned() {
    return !partitions.isEmpty();
  }
}
