package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.live.Tablespaces.Entry;
import org.leafbench.engine.mariadb.internal.live.Tablespaces.Root;

/** InnoDB's dictionary and statistics, which cost no page of any table to read. */
final class Dictionary {
  private static final int ACCESS_DENIED = 1142;

  private final Connection connection;
  private final Tablespaces files;
  private final Map<String, Map<String, Totals>> byTable = new HashMap<>();
  private final int pageBytes;
  private final int fillFactor;

  /** From this many leaves on, the persistent statistics come from a sample. */
  private final long sampledLeaves;

  private record Totals(long rows, long clusteredBytes, long secondaryBytes, long freeBytes) {}

  Dictionary(Connection connection) throws SQLException {
    this.connection = connection;
    files = new Tablespaces(connection);
    pageBytes = (int) Sql.number(connection, "SELECT @@innodb_page_size");
    fillFactor = (int) Sql.number(connection, "SELECT @@innodb_fill_factor");
    sampledLeaves =
        Sql.number(connection, "SELECT @@innodb_stats_persistent") == 0
            ? Long.MAX_VALUE
            : Sql.number(connection, "SELECT @@innodb_stats_persistent_sample_pages");
  }

  Tablespaces files() {
    return files;
  }

  /** Describes the table or the partition that holds a tree. */
  StoredTable describe(ListedTable listed, IndexName tree) throws SQLException {
    Entry entry = files.find(tree);
    PageFormat page = page(entry, listed);
    List<Root> own = files.rootsOf(entry, listed);
    Totals totals = totals(tree);
    Map<List<String>, Long> statistics = statistics(tree);
    long file = entry.ownFile() ? files.space(entry).bytes() : 0;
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
        !entry.rowFormatOf(listed).equals("Dynamic"),
        entry.space(),
        !entry.ownFile(),
        file,
        totals.rows(),
        trees.stream().anyMatch(one -> one.clustered() && one.leafPages() >= sampledLeaves),
        trees,
        !statistics.isEmpty());
  }

  private PageFormat page(Entry entry, ListedTable listed) {
    return new PageFormat(pageBytes, !entry.rowFormatOf(listed).equals("Redundant"), fillFactor);
  }

  /** Returns the room for growth in a table's own file. */
  long spareBytes(Entry entry, ListedTable listed) {
    return FileReading.spareBytes(page(entry, listed), files.rootsOf(entry, listed).size());
  }

  /** Returns the free extents of the tablespace that holds a tree. */
  long freeBytes(IndexName tree) throws SQLException {
    return totals(tree).freeBytes();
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
          tree.table() + (partition == null ? "" : Tablespaces.folded("#P#" + partition)));
    } catch (SQLException e) {
      if (e.getErrorCode() != ACCESS_DENIED) {
        throw e;
      }
    }
    return found;
  }
}
