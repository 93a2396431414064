package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Identity;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.ExtraColumns;
import org.leafbench.engine.mariadb.internal.twin.InnoDbTwin;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.PackedValues;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** An existing index, whose entries one query reads in the index's order. */
final class InnoDbLiveIndex implements LiveIndex {
  /** No key is longer, and a sort ignores what lies beyond max_sort_length. */
  private static final int KEY_BYTES = 3072;

  private static final Map<Integer, String> FAILURES =
      Map.of(
          1142, "this user may not read its table",
          1143, "this user may not read all of its table's columns",
          1317, "the query was stopped",
          1969, "the time limit ran out",
          3024, "the time limit ran out");

  private final Connection connection;
  private final Dialect dialect;
  private final IndexDefinition index;
  private final List<IndexField> fields;
  private final KeyDesign design;
  private final @Nullable RestOfRow rest;
  private final RowOrder ages;

  /** The column of the query's result at which the rest of a row begins. */
  private final int restAt;

  private final Cures cures;
  private final Duration patience;
  private final Survey measured;
  private final LockedTables locks;
  private long live;

  InnoDbLiveIndex(
      Connection connection,
      IndexDefinition index,
      Survey measured,
      @Nullable String orderBy,
      Duration patience,
      LockedTables locks)
      throws SQLException {
    this.locks = locks;
    this.connection = connection;
    this.index = index;
    this.measured = measured;
    this.patience = patience;
    dialect = Dialect.of(connection);
    fields = index.fields();
    design = index.design();
    ages = new RowOrder(connection, index, orderBy, patience);
    restAt = fields.size() + 1 + ages.selections().size();
    rest = index.isClustered() ? new RestOfRow(index, dialect) : null;
    cures = InnoDbCures.of(connection, index);
  }

  @Override
  public KeyDesign design() {
    return design;
  }

  @Override
  public List<String> columns() {
    return fields.isEmpty()
        ? List.of("the hidden row id")
        : index.key().stream().map(field -> field.column().name()).toList();
  }

  @Override
  public ByteTwin twin() {
    StoredTable table = index.table();
    ExtraColumns carried =
        rest != null
            ? rest.carried()
            : new ExtraColumns(index.primary().isEmpty() ? ExtraColumns.ROW_ID_BYTES : 0, 0, 0);
    return new InnoDbTwin(dialect.flavor(), table.page(), table.rowFormat(), 0, carried);
  }

  @Override
  public boolean holdsRows() {
    return index.isClustered();
  }

  @Override
  public List<OrderSource> orders() {
    return ages.orders();
  }

  @Override
  public Activity activity() throws SQLException {
    TableActivity table = new TableActivity(connection, index.name());
    return new Activity(
        table.counters(live).orElse(null),
        ages.numbering(),
        null,
        new ClosedTable(connection, index.name(), index.columns())
            .why(requireNonNullElse(index.name().partition(), ""))
            .orElse(null),
        table.holder(requireNonNullElse(measured.deadEntries(), 0L), live).orElse(null));
  }

  @Override
  public CacheAndLog cacheAndLog() throws SQLException {
    long pool = Sql.number(connection, "SELECT @@innodb_buffer_pool_size");
    return new CacheAndLog(pool, "the buffer pool", null, "");
  }

  @Override
  public long estimatedRows() {
    return requireNonNullElse(measured.entries(), index.table().estimatedRows(0))
        - requireNonNullElse(measured.deadEntries(), 0L);
  }

  /**
   * SQL cannot jump to the n-th entry, so all of them pass by, and those outside the ranges are
   * only counted. Their last must end with the index, which takes a count before the scan.
   */
  @Override
  public long scan(Ranges ranges, ScannedKeys into) throws SQLException {
    return locks.use(index.table().listed(), () -> readEntries(ranges, into));
  }

  private long readEntries(Ranges ranges, ScannedKeys into) throws SQLException {
    live = 0;
    try (Statement statement = connection.createStatement()) {
      statement.execute("SET SESSION max_sort_length = " + KEY_BYTES + ", @leafbench_row = 0");
      String count = "SELECT COUNT(*) FROM " + index.name().rows();
      long total = ranges.isAll() ? 0 : Sql.number(connection, dialect.limited(count, patience));
      Sql.each(
          connection,
          dialect.limited(query(), patience),
          row -> {
            if (ranges.next(live, total) == live) {
              read(row, into);
            }
            live++;
          });
    } catch (SQLException e) {
      // The driver's message may quote a value, so neither it nor its cause is passed on.
      String reason =
          FAILURES.getOrDefault(
              e.getErrorCode(),
              Pools.isLost(e)
                  ? "the connection was lost"
                  : "the server gave error " + e.getErrorCode());
      throw new SQLException(
          "Cannot read the keys of " + index.name().index() + ": " + reason + ".",
          e.getSQLState(),
          e.getErrorCode());
    }
    return live;
  }

  private String query() {
    List<String> selections = new ArrayList<>(fields.stream().map(IndexField::selection).toList());
    selections.addAll(ages.selections());
    selections.addAll(rest == null ? List.of() : rest.selections());
    IndexName name = index.name();
    boolean walks = index.givesOrder() && !ages.needsRowNumbers();
    // Neither optimizer knows that a unique key's entries are also sorted by the primary key.
    List<String> order =
        new ArrayList<>(
            (walks && index.unique() ? index.key() : fields)
                .stream().map(IndexField::ordering).toList());
    String from = name.rows() + (walks ? name.hint() : "");
    if (ages.needsRowNumbers()) {
      // MariaDB's ROW_NUMBER() OVER () does not keep the order of the scan.
      from =
          "(SELECT %s, @leafbench_row := @leafbench_row + 1 AS %s FROM %s USE INDEX ()) numbered"
              .formatted(neededColumns(), RowOrder.ROW_NUMBER, name.rows());
      order.add(RowOrder.ROW_NUMBER);
    }
    return "SELECT "
        + String.join(", ", selections)
        + " FROM "
        + from
        + (order.isEmpty() ? "" : " ORDER BY " + String.join(", ", order));
  }

  private String neededColumns() {
    return Stream.concat(fields.stream().map(IndexField::column), ages.columns().stream())
        .map(TableColumn::quoted)
        .distinct()
        .collect(joining(", "));
  }

  private void read(ResultSet row, ScannedKeys into) throws SQLException {
    int keyBytes = 0;
    for (int part = 0; part < fields.size(); part++) {
      keyBytes += fields.get(part).read(row, part, into);
    }
    if (fields.isEmpty()) {
      keyBytes = ExtraColumns.ROW_ID_BYTES;
      into.addBytes(
          0, Arrays.copyOfRange(PackedValues.bytesOf(live), Long.BYTES - keyBytes, Long.BYTES));
    }
    if (rest != null) {
      rest.read(row, restAt, keyBytes, Math.max(1, fields.size()), into);
    }
    ages.read(row, fields.size() + 1, live, into);
  }

  /** The fields include the primary key. A hidden row id cannot be read. */
  @Override
  public Identity identity() {
    List<Integer> root =
        index.table().trees().stream()
            .filter(tree -> tree.name().equals(index.name()))
            .map(StoredTable.Tree::root)
            .toList();
    return new Identity(
        List.of(index.table().space(), root, columns(), design).toString(),
        Identity.leading(fields.size()),
        "",
        null);
  }

  @Override
  public Cures cures() {
    return cures;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (measured.freePages() > 0) {
      notes.add(
          "the empty pages are those of the table's whole file, and an estimate. A dropped index"
              + " leaves such pages too.");
    }
    if (index.name().partition() != null) {
      notes.add("the figures are those of one partition, but the SQL alters all of them.");
    }
    return notes;
  }
}
