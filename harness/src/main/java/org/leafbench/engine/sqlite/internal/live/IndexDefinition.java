package org.leafbench.engine.sqlite.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.sqlite.internal.file.ReadOnlyFile;

/**
 * What the schema says of one tree.
 *
 * @param key the columns that the user chose, or a rowid table's rowid
 * @param locator the columns that identify a row: the rowid, or the primary key of a table without
 * @param statement what made it, if that was CREATE INDEX
 * @param assigned whether SQLite itself numbers the rows in the order of their inserts
 * @param distinct whether no two entries can have the same key, not even a null one
 * @param collated whether a column has a collation that SQLite does not bring itself
 */
record IndexDefinition(
    Inspector.Index index,
    List<Column> key,
    List<Column> locator,
    Optional<IndexStatement> statement,
    boolean hasRowid,
    boolean assigned,
    boolean distinct,
    boolean collated) {
  /**
   * A column of the tree's records.
   *
   * @param place counts from 0
   */
  record Column(int place, String name, boolean descending) {}

  private record Listed(int place, @Nullable String name, boolean descending, boolean isKey) {}

  private static final String DISTINCT =
      """
      SELECT count(*) FROM pragma_index_list(?2) WHERE name = ?1 AND "unique" AND NOT EXISTS (
        SELECT * FROM pragma_index_info(?1)
        WHERE cid NOT IN (SELECT cid FROM pragma_table_xinfo(?2) WHERE "notnull"))
      """;

  private static final String COLLATED =
      "SELECT count(*) FROM pragma_index_xinfo(?) WHERE upper(coll) NOT IN ('BINARY', 'NOCASE',"
          + " 'RTRIM')";

  static IndexDefinition read(ReadOnlyFile file, Inspector.Index index) throws SQLException {
    return file.read(
        (connection, pages) ->
            read(
                connection,
                index,
                file.indexStatement(connection, pages, index.name()).map(IndexStatement::parse)));
  }

  private static IndexDefinition read(
      Connection connection, Inspector.Index index, Optional<IndexStatement> statement)
      throws SQLException {
    List<Listed> own = list(connection, index.name());
    List<Listed> primary = list(connection, index.table()).stream().filter(Listed::isKey).toList();
    List<Column> key = new ArrayList<>();
    for (Listed column : own.stream().filter(Listed::isKey).toList()) {
      String name =
          column.name() != null ? column.name() : statement.orElseThrow().term(column.place());
      key.add(new Column(column.place(), name, column.descending()));
    }
    boolean distinct = Sql.number(connection, DISTINCT, index.name(), index.table()) > 0;
    boolean collated = Sql.number(connection, COLLATED, index.name()) > 0;
    if (!primary.isEmpty()) {
      List<Column> locator = primary.stream().map(column -> find(own, column)).toList();
      return new IndexDefinition(index, key, locator, statement, false, false, distinct, collated);
    }
    Optional<String> alias = rowidAlias(connection, index.table());
    List<Column> rowid = List.of(new Column(key.size(), alias.orElse("rowid"), false));
    boolean assigned = alias.isEmpty() || hasSequence(connection, index.table());
    return new IndexDefinition(
        index, key.isEmpty() ? rowid : key, rowid, statement, true, assigned, distinct, collated);
  }

  /** Lists nothing for a rowid table. */
  private static List<Listed> list(Connection connection, String tree) throws SQLException {
    return Sql.list(
        connection,
        "PRAGMA index_xinfo(" + quote(tree) + ")",
        row ->
            new Listed(
                row.getInt("seqno"),
                row.getString("name"),
                row.getBoolean("desc"),
                row.getBoolean("key")));
  }

  private static Column find(List<Listed> columns, Listed wanted) {
    String name = Objects.requireNonNull(wanted.name());
    Listed found =
        columns.stream().filter(each -> name.equals(each.name())).findFirst().orElseThrow();
    return new Column(found.place(), name, found.descending());
  }

  /** A primary key is the rowid if SQLite has made no index for it. */
  private static Optional<String> rowidAlias(Connection connection, String table)
      throws SQLException {
    return texts(
            connection,
            """
            SELECT name FROM pragma_table_xinfo(?1)
            WHERE pk AND NOT EXISTS (SELECT * FROM pragma_index_list(?1) WHERE origin = 'pk')
            """,
            table)
        .stream()
        .findFirst();
  }

  static boolean hasSequence(Connection connection, String table) throws SQLException {
    return Sql.number(connection, "SELECT count(*) FROM pragma_table_info('sqlite_sequence')") > 0
        && Sql.number(connection, "SELECT count(*) FROM sqlite_sequence WHERE name = ?", table) > 0;
  }

  static List<String> texts(Connection connection, String query, String parameter)
      throws SQLException {
    return Sql.list(connection, query, row -> row.getString(1), parameter);
  }

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  boolean isTable() {
    return index.name().equals(index.table());
  }

  boolean isPartial() {
    return statement.filter(IndexStatement::isPartial).isPresent();
  }

  boolean isByRowid() {
    return isTable() && hasRowid;
  }

  /** The file does not say whether a function is one of SQLite's own. */
  boolean mayNeedApplication() {
    return collated || statement.filter(IndexStatement::hasCall).isPresent();
  }

  /** Entries with the same key lie in the order of their rowids, or of their primary keys. */
  Orderings orderings() {
    return Orderings.of(
        sorted(key),
        distinct
            ? List.of()
            : sorted(
                locator.stream()
                    .filter(
                        column -> key.stream().noneMatch(own -> own.name().equals(column.name())))
                    .toList()));
  }

  private static List<Orderings.Sorted> sorted(List<Column> columns) {
    return columns.stream()
        .map(each -> new Orderings.Sorted(each.name(), each.descending()))
        .toList();
  }

  /** Counts the columns that must be decoded to reach the key and the locator. */
  int columnsRead() {
    return Math.max(key.size(), 1 + locator.stream().mapToInt(Column::place).max().orElse(0));
  }
}
