package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/** Where each table of the server lies, and the roots of its trees. */
final class Tablespaces {
  private static final int CLUSTERED = 1;
  private static final int FULLTEXT = 32;
  private static final int TIME_LIMIT_EXCEEDED = 3024;
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{ASCII}&&\\W]");

  /** A little more than one wait for a lock. */
  private static final Duration ONE_WAIT = Duration.ofSeconds(4);

  private final Connection connection;
  private final Dialect dialect;
  private final Map<String, Entry> tables = new HashMap<>();
  private final Map<Long, List<Root>> roots = new HashMap<>();
  private final Map<Long, Space> spaces = new HashMap<>();
  private boolean filesOnly;

  /** A table or a partition. Its row format is empty if only its file was listed. */
  record Entry(long id, long space, String rowFormat, boolean ownFile) {
    String rowFormatOf(ListedTable listed) {
      return rowFormat.isEmpty() ? listed.rowFormat() : rowFormat;
    }
  }

  /** A tablespace, with the size of its file. */
  record Space(String name, long bytes) {}

  record Root(String index, int page, boolean clustered) {}

  Tablespaces(Connection connection) throws SQLException {
    this.connection = connection;
    dialect = Dialect.of(connection);
    try {
      readTables();
    } catch (SQLException e) {
      if (e.getErrorCode() != LockedTables.LOCK_WAIT_TIMEOUT) {
        throw e;
      }
      filesOnly = true;
    }
    Map<Long, Entry> bySpace = new HashMap<>();
    tables.values().stream().filter(Entry::ownFile).forEach(one -> bySpace.put(one.space(), one));
    Sql.each(
        connection,
        "SELECT NAME, SPACE, FILE_SIZE FROM " + dialect.dictionary("TABLESPACES"),
        row -> {
          String name = row.getString(1);
          long space = row.getLong(2);
          spaces.put(space, new Space(name, row.getLong(3)));
          Entry entry = bySpace.get(space);
          if (entry != null || (filesOnly && name.contains("/"))) {
            tables.putIfAbsent(
                folded(name), entry != null ? entry : new Entry(-1, space, "", true));
          }
        });
  }

  private void readTables() throws SQLException {
    list(
            "NAME, TABLE_ID, SPACE, ROW_FORMAT, SPACE_TYPE = 'Single'",
            "TABLES",
            row ->
                Map.entry(
                    folded(row.getString(1)),
                    new Entry(row.getLong(2), row.getLong(3), row.getString(4), row.getBoolean(5))))
        .forEach(table -> tables.put(table.getKey(), table.getValue()));
    record Tree(long table, Root root, int type) {}
    for (Tree tree :
        list(
            "TABLE_ID, NAME, PAGE_NO, TYPE",
            "INDEXES",
            row ->
                new Tree(
                    row.getLong(1),
                    new Root(
                        row.getString(2), (int) row.getLong(3), (row.getInt(4) & CLUSTERED) != 0),
                    row.getInt(4)))) {
      if ((tree.type() & FULLTEXT) == 0) {
        List<Root> own = roots.computeIfAbsent(tree.table(), id -> new ArrayList<>());
        own.add(tree.root().clustered() ? 0 : own.size(), tree.root());
      }
    }
  }

  /**
   * For these views MySQL opens every table of the server. It fails if DDL holds one or waits for
   * it, but only after a wait for each of its partitions or indexes, unless a time limit stops it.
   */
  private <T> List<T> list(String columns, String view, Sql.RowValue<T> value) throws SQLException {
    String query = "SELECT " + columns + " FROM " + dialect.dictionary(view);
    if (dialect == Dialect.MYSQL) {
      try {
        return Sql.list(connection, dialect.limited(query, ONE_WAIT), value);
      } catch (SQLException e) {
        if (e.getErrorCode() != TIME_LIMIT_EXCEEDED) {
          throw e;
        }
      }
    }
    return Sql.list(connection, query, value);
  }

  /** Servers differ in the case in which they keep a partition's name, which SQL ignores. */
  static String folded(String name) {
    int partition = Math.max(name.lastIndexOf("#P#"), name.lastIndexOf("#p#"));
    return partition < 0
        ? name
        : name.substring(0, partition) + name.substring(partition).toLowerCase(Locale.ROOT);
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
  List<Root> rootsOf(Entry entry, ListedTable listed) {
    if (roots.containsKey(entry.id())) {
      return roots.get(entry.id());
    }
    return listed.indexes().stream()
        .map(index -> new Root(index, StoredTable.UNKNOWN_ROOT, index.equals(listed.clustered())))
        .sorted(Comparator.comparing(root -> !root.clustered()))
        .toList();
  }

  /** Returns the tablespaces that there are now. A table's own ends with a drop or a rebuild. */
  Set<Long> now() throws SQLException {
    String query = "SELECT SPACE FROM " + dialect.dictionary("TABLESPACES");
    return new HashSet<>(Sql.list(connection, query, row -> row.getLong(1)));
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
                    filesOnly
                        ? "DDL has locked some table, and MySQL then lists none in a shared"
                            + " tablespace. Try again later."
                        : "InnoDB's dictionary does not list its table. It may have just been"
                            + " dropped."));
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
}
