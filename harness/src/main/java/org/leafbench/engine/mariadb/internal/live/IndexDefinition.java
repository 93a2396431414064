package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.ExtraColumns;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * The columns of an existing index, and of its table.
 *
 * @param key empty for the hidden index of a table with no primary key
 * @param primary the key of the clustered index, which is likewise empty
 */
record IndexDefinition(
    IndexName name,
    StoredTable table,
    List<TableColumn> columns,
    List<IndexField> key,
    List<IndexField> primary,
    boolean unique) {
  private record Listing(IndexField field, boolean unique) {}

  static IndexDefinition read(Connection connection, StoredTable table, IndexName name)
      throws SQLException {
    if (table.listed().isVersioned()) {
      throw refusal(name, "its table is system-versioned, so that its entries include past rows");
    }
    List<TableColumn> columns = TableColumn.all(connection, name);
    List<Listing> own = fields(connection, table, name, columns);
    List<Listing> primary = fields(connection, table, table.clustered().name(), columns);
    return new IndexDefinition(
        name,
        table,
        columns,
        own.stream().map(Listing::field).toList(),
        primary.stream().map(Listing::field).toList(),
        own.stream().allMatch(Listing::unique));
  }

  static BadInputException refusal(IndexName name, String reason) {
    return new BadInputException(
        "explain cannot replay "
            + name.index()
            + " on "
            + name.table()
            + ": "
            + reason
            + ". inspect can still measure it.");
  }

  private static List<Listing> fields(
      Connection connection, StoredTable table, IndexName name, List<TableColumn> columns)
      throws SQLException {
    List<Listing> fields =
        Sql.list(
            connection,
            "SELECT * FROM information_schema.STATISTICS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?"
                + " AND INDEX_NAME = ? ORDER BY SEQ_IN_INDEX",
            row -> {
              String column = row.getString("COLUMN_NAME");
              if (column == null) {
                throw refusal(
                    name,
                    "the catalog does not give the type of an expression. An index on a generated"
                        + " column works");
              }
              return new Listing(
                  new IndexField(
                      find(columns, column)
                          .orElseThrow(
                              () -> refusal(name, "this user may not see its column " + column)),
                      row.getInt("SUB_PART"),
                      "D".equals(row.getString("COLLATION")),
                      table.page().compact()),
                  row.getInt("NON_UNIQUE") == 0);
            },
            name.schema(),
            name.table(),
            name.index());
    if (fields.isEmpty() && !name.index().equals(IndexName.HIDDEN)) {
      throw refusal(name, "the catalog does not show this user its columns");
    }
    return fields;
  }

  /** The names of columns have no case. */
  static Optional<TableColumn> find(List<TableColumn> columns, String name) {
    return columns.stream().filter(column -> column.name().equalsIgnoreCase(name)).findFirst();
  }

  boolean isClustered() {
    return name.index().equals(table.clustered().name().index());
  }

  /**
   * Returns the fields that an entry is sorted by: the key, and then the rest of the primary key.
   */
  List<IndexField> fields() {
    return isClustered()
        ? key
        : Stream.concat(
                key.stream(),
                primary.stream().filter(field -> key.stream().noneMatch(own -> own.covers(field))))
            .toList();
  }

  /** Returns the columns as the twin sees them, or refuses an index that it cannot stand for. */
  KeyDesign design() {
    List<KeyPart> parts = new ArrayList<>(fields().stream().map(IndexField::part).toList());
    if (parts.isEmpty()) {
      parts.add(new KeyPart(ValueType.BINARY, ExtraColumns.ROW_ID_BYTES, false, true));
    }
    if (isClustered()) {
      for (TableColumn column : columns) {
        if (column.declared().endsWith("COMPRESSED*/")) {
          throw refusal(
              name, "no query gives the stored size of its compressed column " + column.name());
        }
      }
      parts.addAll(Collections.nCopies(ExtraColumns.ROW_PARTS, KeyPart.of(ValueType.INT)));
    }
    if (parts.size() > KeyDesign.MAX_PARTS) {
      throw refusal(name, "its entries have too many columns for the twin");
    }
    return new KeyDesign(parts, isClustered() ? IndexKind.PRIMARY : IndexKind.SECONDARY);
  }

  /** Tells whether a query can walk the index for its order. Otherwise the server has to sort. */
  boolean givesOrder() {
    return !table.listed().shuns(name.index()) && fields().stream().noneMatch(IndexField::isPrefix);
  }
}
