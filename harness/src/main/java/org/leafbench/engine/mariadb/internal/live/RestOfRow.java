package org.leafbench.engine.mariadb.internal.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.format.ExtraColumns;
import org.leafbench.engine.mariadb.internal.format.StoredColumn;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** The columns that a clustered record holds after its key. Only their lengths are read. */
final class RestOfRow {
  private static final int DOCUMENT_ID_BYTES = 8;

  private final StoredTable table;
  private final Dialect dialect;
  private final List<String> selections = new ArrayList<>();

  /** The column behind each selection. */
  private final List<StoredColumn> varying = new ArrayList<>();

  private final ExtraColumns carried;
  private int constantBytes;

  RestOfRow(IndexDefinition index, Dialect dialect) {
    this.table = index.table();
    this.dialect = dialect;
    List<TableColumn> columns =
        index.columns().stream()
            .filter(column -> !column.isVirtual())
            .filter(
                column ->
                    index.key().stream()
                        .noneMatch(field -> !field.isPrefix() && field.column().equals(column)))
            .toList();
    columns.forEach(this::add);
    boolean documentId =
        table.listed().hasDocumentIds() && IndexDefinition.find(columns, "FTS_DOC_ID").isEmpty();
    constantBytes += documentId ? DOCUMENT_ID_BYTES : 0;
    carried =
        new ExtraColumns(
            0,
            columns.size() + (documentId ? 1 : 0),
            (int) columns.stream().filter(TableColumn::nullable).count());
  }

  private void add(TableColumn column) {
    int fixed = column.fixedBytes(table.page().compact());
    if (fixed == 0) {
      varying.add(
          new StoredColumn(
              column.declared(),
              Math.min(column.leastBytes(), column.mostBytes() - 1),
              column.mostBytes()));
      selections.add(
          (column.type().equals("json") ? "JSON_STORAGE_SIZE(" : "LENGTH(")
              + column.quoted()
              + ")");
    } else if (column.nullable()) {
      varying.add(StoredColumn.binary(fixed));
      selections.add("IF(ISNULL(" + column.quoted() + "), NULL, 0)");
    } else {
      constantBytes += fixed;
    }
  }

  ExtraColumns carried() {
    return carried;
  }

  List<String> selections() {
    return selections;
  }

  /**
   * Gives the two numbers that end the design.
   *
   * @param first the row's column that has the first of the selections
   * @param part the first of the two in the design
   */
  void read(ResultSet row, int first, int keyBytes, int part, ScannedKeys into)
      throws SQLException {
    boolean compact = table.page().compact();
    long bytes = constantBytes;
    long[] movable = new long[varying.size()];
    for (int i = 0; i < movable.length; i++) {
      StoredColumn column = varying.get(i);
      int length = row.getInt(first + i);
      bytes += row.wasNull() ? column.nullBytes(compact) : column.bytes(length, compact);
      movable[i] = column.mostBytes() > LongValues.ALWAYS_INLINE ? length : 0;
    }
    int header = compact ? (carried.nullable() + 7) / 8 : 2 * (part + carried.fields()) + 5;
    LongValues.Moved moved =
        LongValues.move(
            movable, LongValues.ROW_OVERHEAD + header + keyBytes + bytes, table, dialect);
    into.addNumber(part, bytes - moved.bytes());
    into.addNumber(part + 1, moved.pages());
  }
}
