package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.PageFormat;

/** InnoDB's dictionary and statistics, which cost no page of any table to read. */
final class Dictionary {
  private static final int CLUSTERED = 1;
  private static final int FULLTEXT = 32;
  private static final int ACCESS_DENIED = 1142;
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{ASCII}&&\\W]");

  private final Connection connection;
  private final Dialect dialect;
  private final Map<String, Entry> tables = new HashMap<>();
  private final Map<Long, List<Root>> roots = new HashMap<>();
  private final Map<Long, Space> spaces = new HashMap<>();
  private final Map<String, Map<String, Totals>> byTable = new HashMap<>();
  private final int pageBytes;
  private final int fillFactor;

  /** From this many leaves on, the persistent statistics come from a sample. */
  private final long sampledLeaves;

  /** A table or a partition. */
  record Entry(long id, long space, String rowFormat, boolean ownFile) {}

  /** A tablespace, with the size of its file. */
  record Space(String name, long bytes) {}

  private record Root(String index, int page, boolean clustered) {}

  private record Totals(long rows, long clusteredBytes, long secondaryBytes, long freeBytes) {}

  Dictionary(Connection connection) throws SQLException {
    this.connection = connection;
    dialect = Dialect.of(connection);
    pageBytes = (int) Sql.number(connection, "SELECT @@innodb_page_size");
    fillFactor = (int) Sql.number(connection, "SELECT @@innodb_fill_factor");
    sampledLeaves =
        Sql.number(connection, "SELECT @@innodb_stats_persistent") == 0
            ? Long.MAX_VALUE
            : Sql.number(connection, "SELECT @@innodb_stats_persistent_sample_pages");
    Map<Long, Entry> bySpace = new HashMap<>();
    each(
        "TABLES",
        "NAME, TABLE_ID, SPACE, ROW_FORMAT, SPACE_TYPE = 'Single'",
        row -> {
          Entry entry =
              new Entry(row.getLong(2), row.getLong(3), row.getString(4), row.getBoolean(5));
          tables.put(folded(row.getString(1)), entry);
          if (entry.ownFile()) {
            bySpace.put(entry.space(), entry);
          }
        });
    each(
        "TABLESPACES",
        "NAME, SPACE, FILE_SIZE",
        row -> {
          spaces.put(row.getLong(2), new Space(row.getString(1), row.getLong(3)));
          Entry entry = bySpace.get(row.getLong(2));
          if (entry != null) {
            tables.putIfAbsent(folded(row.getString(1)), entry);
          }
        });
    each(
        "INDEXES",
        "TABLE_ID, NAME, PAGE_NO, TYPE",
        row -> {
          if ((row.getInt(4) & FULLTEXT) == 0) {
            Root root =
                new Root(row.getString(2), (int) row.getLong(3), (row.getInt(4) & CLUSTERED) != 0);
            List<Root> own = roots.computeIfAbsent(row.getLong(1), id -> new ArrayList<>());
            own.add(root.clustered() ? 0 : own.size(), root);
          }
        });
  }

  private void each(String view, String columns, Sql.RowAction action) throws SQLException {
    Sql.each(connection, "SELECT " + columns + " FROM " + dialect.dictionary(view), action);
  }

  /** Servers differ in the case in which they keep a partition's name, which SQL ignores. */
  private static String folded(String name) {
    int partition = Math.max(name.lastIndexOf("#P#"), name.lastIndexOf("#p#"));
    return partition < 0
        ? name
        : name.substring(0, partition) + name.substring(partition).toLowerCase(Locale.ROOT);
  }

  /** Describes the table or the partition that holds a tree. */
  StoredTable describe(ListedTable listed, IndexName tree) throws SQLException {
    Entry entry = find(tree);
    PageFormat page = page(entry);
    List<Root> own = rootsOf(entry, listed);
    Totals totals = totals(tree);
    Map<List<String>, Long> statistics = statistics(tree);
    long file = entry.ownFile() ? space(entry).bytes() : 0;
    double growth = file == 0 ? 1 : growth(totals, file, page);
    List<StoredTable.Tree> trees = new ArrayList<>();
    for (Root root : own) {
      long share =
          root.clustered()
              ? totals.clusteredBytes()
              : totals.secondaryBytes() / Math.max(1, own.size() - 1);
      long pages = statistics.getOrDefault(List.of(root.index(), "size"), share / pageBytes);
      long leaves = statistics.getOrDefault(List.of(root.index(), "n_leaf_pages"), pages);
      if (leaves == 1) {
        // MariaDB records one leaf for a tree that it read whole, and their number as the sample.
        leaves = statistics.getOrDefault(List.of(root.index(), "n_diff_pfx01"), 1L);
      }
      trees.add(
          new StoredTable.Tree(
              new IndexName(tree.schema(), tree.table(), tree.partition(), root.index()),
              root.page(),
              root.clustered(),
              Math.max(1, Math.round((double) pages * growth)),
              Math.max(1, Math.round((double) leaves * growth))));
    }
    return new StoredTable(
        listed,
        page,
        !entry.rowFormat().equals("Dynamic"),
        entry.space(),
        !entry.ownFile(),
        file,
        totals.rows(),
        trees.stream().anyMatch(one -> one.clustered() && one.leafPages() >= sampledLeaves),
        trees,
        !statistics.isEmpty());
  }

  private PageFormat page(Entry entry) {
    return new PageFormat(pageBytes, !entry.rowFormat().equals("Redundant"), fillFactor);
  }

  /** Returns the room for growth in a table's own file. */
  long spareBytes(Entry entry, ListedTable listed) {
    return FileReading.spareBytes(page(entry), rootsOf(entry, listed).size());
  }

  /** MySQL lists the system tablespace only among its files. */
  Space space(Entry entry) throws SQLException {
    if (entry.space() == 0 && !spaces.containsKey(0L)) {
      String query =
          "SELECT MAX(TOTAL_EXTENTS * EXTENT_SIZE) FROM information_schema.FILES WHERE"
              + " TABLESPACE_NAME = 'innodb_system'";
      spaces.put(0L, new Space("innodb_system", Sql.number(connection, query)));
    }
    return spaces.getOrDefault(entry.space(), new Space("", 0));
  }

  /** Returns the free extents of the tablespace that holds a tree. */
  long freeBytes(IndexName tree) throws SQLException {
    return totals(tree).freeBytes();
  }

  /** Returns the size of the files that hold some schemas' tables, each counted once. */
  long bytesOf(Set<String> schemas) throws SQLException {
    Set<String> folders = new HashSet<>(schemas);
    for (String schema : schemas) {
      folders.add(onDisk(connection, schema));
    }
    Map<Long, Long> bytes = new HashMap<>();
    for (Map.Entry<String, Entry> table : tables.entrySet()) {
      if (folders.contains(table.getKey().split("/", 2)[0])) {
        bytes.put(table.getValue().space(), space(table.getValue()).bytes());
      }
    }
    return bytes.values().stream().mapToLong(Long::longValue).sum();
  }

  /** MySQL's dictionary may leave out the indexes of partitions. */
  private List<Root> rootsOf(Entry entry, ListedTable listed) {
    if (roots.containsKey(entry.id())) {
      return roots.get(entry.id());
    }
    return listed.indexes().stream()
        .map(index -> new Root(index, StoredTable.UNKNOWN_ROOT, index.equals(listed.clustered())))
        .sorted(Comparator.comparing(root -> !root.clustered()))
        .toList();
  }

  /**
   * Returns by how much the table has outgrown its statistics. The file's size and its free extents
   * are always current, though InnoDB does not count the last three and 1% as free.
   */
  private static double growth(Totals totals, long file, PageFormat page) {
    long extent = (long) page.extentPages() * page.bytes();
    long used = Math.max(page.bytes(), file - totals.freeBytes() - 3 * extent - file / 100);
    long counted = Math.max(page.bytes(), totals.clusteredBytes() + totals.secondaryBytes());
    return Math.abs(used - counted) > counted / 10 + 2 * extent
        ? (double) used / (double) counted
        : 1;
  }

  /** Returns the tablespaces that hold a table now. One that was dropped or rebuilt is gone. */
  Set<Long> spacesNow() throws SQLException {
    Set<Long> found = new HashSet<>();
    each("TABLES", "SPACE", row -> found.add(row.getLong(1)));
    return found;
  }

  Entry find(IndexName tree) throws SQLException {
    String partition = tree.partition();
    String plain =
        tree.schema() + "/" + tree.table() + (partition == null ? "" : "#P#" + partition);
    String encoded =
        onDisk(connection, tree.schema())
            + "/"
            + onDisk(connection, tree.table())
            + (partition == null ? "" : "#P#" + onDisk(connection, partition));
    return Stream.of(encoded, plain, encoded.toLowerCase(Locale.ROOT))
        .flatMap(name -> Stream.ofNullable(tables.get(folded(name))))
        .findFirst()
        .orElseThrow(
            () ->
                new SQLException(
                    "InnoDB's dictionary does not list its table. It may have just been dropped."));
  }

  /** MySQL will not encode letters beyond ASCII for us, but names its tablespaces in plain text. */
  private static String onDisk(Connection connection, String name) throws SQLException {
    if (Dialect.of(connection) == Dialect.MYSQL || name.matches("\\w+")) {
      return PUNCTUATION
          .matcher(name)
          .replaceAll(found -> "@%04x".formatted((int) found.group().charAt(0)));
    }
    return Sql.list(
            connection,
            "SELECT CAST(CONVERT(? USING filename) AS BINARY)",
            row -> row.getString(1),
            name)
        .get(0);
  }

  /** The server works out all of a table's partitions to give one, so they are read together. */
  private Totals totals(IndexName tree) throws SQLException {
    Map<String, Totals> parts =
        byTable.computeIfAbsent(tree.qualifiedTable(), t -> new HashMap<>());
    if (parts.isEmpty()) {
      Sql.each(
          connection,
          "SELECT TABLE_ROWS, DATA_LENGTH, INDEX_LENGTH, DATA_FREE, IFNULL(PARTITION_NAME, '') FROM"
              + " information_schema.PARTITIONS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?",
          row ->
              parts.put(
                  row.getString(5),
                  new Totals(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4))),
          tree.schema(),
          tree.table());
    }
    return Optional.ofNullable(parts.get(Objects.requireNonNullElse(tree.partition(), "")))
        .orElseThrow(() -> new SQLException("Its table has been dropped, or is locked by DDL."));
  }

  /** Returns the statistics by index and name, or none if this user may not read them. */
  private Map<List<String>, Long> statistics(IndexName tree) throws SQLException {
    Map<List<String>, Long> found = new HashMap<>();
    String partition = tree.partition();
    try {
      Sql.each(
          connection,
          "SELECT index_name, stat_name, IFNULL(sample_size, stat_value) FROM"
              + " mysql.innodb_index_stats WHERE database_name = ? AND table_name IN (?, ?) AND"
              + " stat_name IN ('size', 'n_leaf_pages', 'n_diff_pfx01')",
          row -> found.put(List.of(row.getString(1), row.getString(2)), row.getLong(3)),
          tree.schema(),
          tree.table() + (partition == null ? "" : "#P#" + partition),
          tree.table() + (partition == null ? "" : folded("#P#" + partition)));
    } catch (SQLException e) {
      if (e.getErrorCode() != ACCESS_DENIED) {
        throw e;
      }
    }
    return found;
  }
}
