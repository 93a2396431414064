package org.leafbench.engine.mariadb.internal.live;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.key.PackedValues;
import org.leafbench.workloads.internal.key.ScannedKeys;

/**
 * What says when each row of a table was inserted. Rows lie in the order of their primary key, so
 * that is a column that the user names, or else a counter, or else the hidden row id.
 */
final class RowOrder {
  /** The number of each row in a scan of a table with no primary key. */
  static final String ROW_NUMBER = "`leafbench row`";

  static final int SELECTIONS = 2;

  /** An integer key with more numbers than this to a row is not taken for a counter. */
  private static final int DENSE = 16;

  /** Failed inserts use up numbers too, so fewer gaps than this share are no sign of deletes. */
  private static final double FEW_GAPS = 0.1;

  private final IndexDefinition index;
  private final @Nullable TableColumn named;
  private final @Nullable Counter counter;
  private final SplittableRandom ties = new SplittableRandom(1);
  private final boolean fractional;
  private final List<IndexField> fields;

  /** Where each column of the primary key is among the fields. */
  private final int[] primaryAt;

  /** A column that numbers the rows, with its first and last value in steps of the counter. */
  private record Counter(TableColumn column, double first, double last) {
    double span() {
      return last - first + 1;
    }
  }

  RowOrder(
      Connection connection, IndexDefinition index, @Nullable String orderBy, Duration patience)
      throws SQLException {
    this.index = index;
    fields = index.fields();
    primaryAt =
        index.primary().stream()
            .mapToInt(
                field ->
                    fields.stream().map(IndexField::column).toList().lastIndexOf(field.column()))
            .toArray();
    named = orderBy == null ? null : named(index, orderBy);
    fractional = named != null && named.isFractional();
    counter = counter(connection, index, patience);
  }

  private static TableColumn named(IndexDefinition index, String name) {
    TableColumn column =
        IndexDefinition.find(index.columns(), name)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--order-by: "
                            + index.name().table()
                            + " has no column "
                            + name
                            + ". It has "
                            + Words.some(
                                index.columns().stream().map(TableColumn::name).toList(), 12)
                            + "."));
    if (column.asLong().isEmpty() && !column.isFractional()) {
      throw new BadInputException(
          "--order-by needs a number, a date or a time, and "
              + column.name()
              + " is "
              + column.type()
              + ".");
    }
    return column;
  }

  /** Its own order proves nothing about a primary key, unless the server hands the numbers out. */
  private static @Nullable Counter counter(
      Connection connection, IndexDefinition index, Duration patience) throws SQLException {
    Optional<TableColumn> found =
        index.columns().stream()
            .filter(TableColumn::isSerial)
            .findFirst()
            .or(
                () ->
                    index.primary().stream()
                        .map(IndexField::column)
                        .filter(
                            column ->
                                column.isInteger()
                                    && index.primary().size() == 1
                                    && !index.isClustered())
                        .findFirst());
    if (found.isEmpty()) {
      return null;
    }
    TableColumn column = found.get();
    String query =
        "SELECT MIN(%1$s) / %2$s, MAX(%1$s) / %2$s FROM %3$s"
            .formatted(
                column.quoted(),
                column.isSerial() ? "@@auto_increment_increment" : "1",
                index.name().rows());
    Counter counter =
        Sql.list(
                connection,
                Dialect.of(connection).limited(query, patience),
                row -> new Counter(column, row.getDouble(1), row.getDouble(2)))
            .get(0);
    return column.isSerial()
            || counter.span() <= (double) DENSE * (double) index.table().estimatedRows(0)
        ? counter
        : null;
  }

  /** Tells whether the selections need {@link #ROW_NUMBER}. */
  boolean needsRowNumbers() {
    return index.primary().isEmpty() && !index.isClustered();
  }

  @Nullable TableColumn named() {
    return named;
  }

  private boolean isLost() {
    return named == null && counter == null && !index.primary().isEmpty();
  }

  LiveIndex.InsertOrder order() {
    TableColumn column =
        named != null || counter == null || index.primary().isEmpty() ? named : counter.column();
    String words =
        column != null
            ? "the order of " + column.name()
            : isLost() ? "the order of the primary key" : "the rows' physical order";
    return new LiveIndex.InsertOrder(
        words, isLost() ? LiveIndex.Trust.LOST : LiveIndex.Trust.LIKELY);
  }

  /** Returns two selections: the named column, and the best other sign of age. */
  List<String> selections() {
    String other = "NULL";
    if (needsRowNumbers()) {
      other = ROW_NUMBER;
    } else if (counter != null && !index.primary().isEmpty()) {
      other = counter.column().asLong().orElseThrow();
    }
    return List.of(named == null ? "NULL" : named.asLong().orElse(named.quoted() + " + 0"), other);
  }

  /**
   * Ends an entry. A row with null in the named column is taken to be older than the column.
   *
   * @param first the row's column that has the first of the selections
   * @param entry the entry's place in the index
   */
  void read(ResultSet row, int first, long entry, ScannedKeys into) throws SQLException {
    if (isLost() && !index.isClustered()) {
      ByteBuffer key = primaryKey(row);
      into.endRow(key.getLong() ^ Long.MIN_VALUE, key.getLong() ^ Long.MIN_VALUE);
      return;
    }
    long position = fractional ? PackedValues.sortable(row.getDouble(first)) : row.getLong(first);
    position = row.wasNull() ? Long.MIN_VALUE : position;
    long tie = row.getLong(first + 1);
    if (row.wasNull()) {
      tie = named == null || index.primary().isEmpty() ? entry : ties.nextLong();
    }
    into.endRow(position, tie);
  }

  /** Returns the first 16 bytes of an entry's primary key. */
  private ByteBuffer primaryKey(ResultSet row) throws SQLException {
    ByteBuffer key = ByteBuffer.allocate(2 * Long.BYTES);
    for (int at : primaryAt) {
      byte[] bytes = fields.get(at).bytes(row, at + 1);
      key.put(bytes, 0, Math.min(bytes.length, key.remaining()));
    }
    return key.clear();
  }

  /** Partitions share one counter, so its gaps in one of them say nothing. */
  Optional<LiveIndex.Deletes> deletes(long live) {
    if (counter == null || index.name().partition() != null) {
      return Optional.empty();
    }
    double missing = 1 - (double) live / counter.span();
    String name = counter.column().name();
    if (missing >= FEW_GAPS) {
      return counter.column().isSerial()
          ? Optional.of(
              new LiveIndex.Deletes(
                  true,
                  Math.round(100 * missing)
                      + "% of the numbers between the first and the last "
                      + name
                      + " have no row."))
          : Optional.empty();
    }
    // A counter that starts late may have lost its oldest rows.
    return counter.first() > FEW_GAPS * (double) live
        ? Optional.empty()
        : Optional.of(
            new LiveIndex.Deletes(
                false,
                "Few numbers are missing from "
                    + name
                    + ", so few rows were deleted. Updates leave no such sign."));
  }
}
