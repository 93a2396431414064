package org.leafbench.engine.mariadb.internal.live;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.OrderSource.Kind;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.key.PackedValues;
import org.leafbench.workloads.internal.key.ScannedKeys;

/**
 * Reads what may say when each row was inserted. Rows lie in the order of their primary key, or of
 * a hidden row id if there is none, and that order also settles ties.
 */
final class RowOrder {
  /** The number of each row in a scan of a table with no primary key. */
  static final String ROW_NUMBER = "`leafbench row`";

  /** An integer key with more numbers than this to a row is not taken for a counter. */
  private static final int DENSE = 16;

  private static final int LARGEST_LOT = 65_535;

  private final IndexDefinition index;
  private final List<IndexField> fields;
  private final List<TableColumn> columns = new ArrayList<>();

  /** One for each of the columns, and a last for the order in which the rows lie. */
  private final List<OrderSource> sources = new ArrayList<>();

  private final BitSet fractional = new BitSet();
  private final long[] positions;
  private @Nullable Numbering numbering;

  /** Where each column of the primary key is among the fields. */
  private final int[] primaryAt;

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
    addCounter(connection, patience);
    if (orderBy != null) {
      TableColumn named = named(index, orderBy);
      add(named, OrderSource.ofColumn(Kind.NAMED, named.name()));
    } else if (!index.primary().isEmpty() && sources.stream().noneMatch(OrderSource::trusted)) {
      OrderSource.worthTrying(
              index.columns().stream().filter(this::mayBeTried).toList(),
              TableColumn::name,
              RowOrder::isTime)
          .forEach(column -> add(column, OrderSource.ofTried(column.name(), isTime(column))));
    }
    sources.add(
        index.primary().isEmpty()
            ? new OrderSource(Kind.PHYSICAL, "the rows' physical order", true)
            : new OrderSource(Kind.PRIMARY_KEY, "the order of the primary key", false));
    positions = new long[sources.size()];
  }

  private void add(TableColumn column, OrderSource source) {
    fractional.set(columns.size(), column.isFractional());
    columns.add(column);
    sources.add(source);
  }

  static boolean isTime(TableColumn column) {
    return column.type().matches("date|datetime|timestamp");
  }

  /** A column that the index lacks takes a lookup of every row, which a large table is spared. */
  private boolean mayBeTried(TableColumn column) {
    boolean atHand =
        index.isClustered() || fields.stream().anyMatch(field -> field.column().equals(column));
    return (isTime(column) || column.isInteger())
        && !column.isVirtual()
        && !columns.contains(column)
        && (atHand || index.table().estimatedRows(0) <= OrderSource.MOST_ROWS_TO_TRY);
  }

  private static TableColumn named(IndexDefinition index, String name) {
    List<String> names = index.columns().stream().map(TableColumn::name).toList();
    TableColumn column =
        IndexDefinition.find(index.columns(), name)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--order-by: %s has no column %s. It has %s."
                            .formatted(index.name().table(), name, Words.some(names, 12))));
    if (column.asLong().isEmpty() && !column.isFractional()) {
      throw new BadInputException(
          "--order-by needs a number, a date or a time, and %s is %s."
              .formatted(column.name(), column.type()));
    }
    return column;
  }

  /**
   * Finds a column that numbers the rows. A primary key's own order proves nothing about its own
   * tree, unless the server hands the numbers out. Partitions share the numbers, so that the gaps
   * in one of them say nothing.
   */
  private void addCounter(Connection connection, Duration patience) throws SQLException {
    Optional<TableColumn> found =
        Stream.concat(
                index.columns().stream().filter(TableColumn::isSerial),
                index.primary().stream()
                    .map(IndexField::column)
                    .filter(column -> column.isInteger() && index.primary().size() == 1))
            .findFirst();
    if (found.isEmpty()) {
      return;
    }
    TableColumn column = found.get();
    String query =
        "SELECT CAST(MIN(%1$s) AS SIGNED), CAST(MAX(%1$s) AS SIGNED), %2$s FROM %3$s"
            .formatted(
                column.quoted(),
                column.isSerial() ? "@@auto_increment_increment" : "1",
                index.name().rows());
    long[] ends =
        Sql.list(
                connection,
                Dialect.of(connection).limited(query, patience),
                row -> new long[] {row.getLong(1), row.getLong(2), row.getLong(3)})
            .get(0);
    boolean dense =
        (double) ends[1] - (double) ends[0]
            < (double) DENSE * (double) index.table().estimatedRows(0);
    if (!column.isSerial() && !dense) {
      return;
    }
    OrderSource source =
        column.isSerial()
            ? OrderSource.ofColumn(Kind.SEQUENCE, column.name())
            : new OrderSource(
                Kind.PRIMARY_KEY, "the order of " + column.name(), !index.isClustered());
    add(column, source);
    if (index.name().partition() == null) {
      long last = column.isSerial() ? lastGiven(connection, ends[0], ends[1], ends[2]) : ends[1];
      numbering = new Numbering(source, 1, last, ends[2], column.isSerial());
    }
  }

  /**
   * A bulk insert takes numbers in lots that double, and wastes the rest of its last lot. So a gap
   * above the highest row shows deletes only if it is larger than that lot can have been.
   */
  private long lastGiven(Connection connection, long lowest, long highest, long step)
      throws SQLException {
    long last =
        Sql.number(
                connection,
                "SELECT CAST(MAX(AUTO_INCREMENT) AS SIGNED) FROM information_schema.TABLES WHERE"
                    + " TABLE_SCHEMA = ? AND TABLE_NAME = ?",
                index.name().schema(),
                index.name().table())
            - step;
    double wasted =
        Math.min((double) LARGEST_LOT * (double) step, (double) highest - (double) lowest);
    return (double) last - (double) highest > wasted ? last : highest;
  }

  /** Tells whether the selections need {@link #ROW_NUMBER}. */
  boolean needsRowNumbers() {
    return index.primary().isEmpty() && !index.isClustered();
  }

  List<TableColumn> columns() {
    return columns;
  }

  List<OrderSource> orders() {
    return sources;
  }

  @Nullable Numbering numbering() {
    return numbering;
  }

  List<String> selections() {
    return Stream.concat(
            columns.stream().map(column -> column.asLong().orElse(column.quoted() + " + 0")),
            Stream.of(ROW_NUMBER).filter(unused -> needsRowNumbers()))
        .toList();
  }

  /**
   * Ends an entry. A row with null in a column is taken to be older than the column.
   *
   * @param first the row's column that has the first of the selections
   * @param entry the entry's place in the index
   */
  void read(ResultSet row, int first, long entry, ScannedKeys into) throws SQLException {
    for (int at = 0; at < columns.size(); at++) {
      long position =
          fractional.get(at)
              ? PackedValues.sortable(row.getDouble(first + at))
              : row.getLong(first + at);
      positions[at] = row.wasNull() ? Long.MIN_VALUE : position;
    }
    if (index.isClustered() || needsRowNumbers()) {
      into.endRow(positions, index.isClustered() ? entry : row.getLong(first + columns.size()), 0);
      return;
    }
    // The first 16 bytes of the primary key are enough to sort by.
    ByteBuffer key = ByteBuffer.allocate(2 * Long.BYTES);
    for (int at : primaryAt) {
      byte[] bytes = fields.get(at).bytes(row, at + 1);
      key.put(bytes, 0, Math.min(bytes.length, key.remaining()));
    }
    key.clear();
    into.endRow(positions, key.getLong() ^ Long.MIN_VALUE, key.getLong() ^ Long.MIN_VALUE);
  }
}
