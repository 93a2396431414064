package org.leafbench.engine.postgres.internal.live;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Identity;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.twin.IndexTraits;
import org.leafbench.engine.postgres.internal.twin.IndexTraits.Deduplication;
import org.leafbench.engine.postgres.internal.twin.PostgresTwin;
import org.leafbench.engine.postgres.internal.twin.ServerRules;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** An index on a user's server, whose keys are read from its table in one read-only transaction. */
final class PostgresLiveIndex implements LiveIndex {
  /** A row's header and its line pointer. */
  private static final int ROW_OVERHEAD = 28;

  /** A wider row would be compressed in the twin's table. */
  private static final int WIDEST_PAYLOAD = 1900;

  /** Code that comes with the server is pinned, so that nothing is listed as depending on it. */
  private static final String OBSTACLE =
      """
      SELECT CASE
        WHEN t.relkind = 't' THEN 'It belongs to a TOAST table, whose keys the server chooses.'
        WHEN NOT t.relispopulated THEN 'Its materialized view has not been populated.'
        WHEN NOT has_schema_privilege(t.relnamespace, 'USAGE') OR NOT has_table_privilege(t.oid, 'SELECT')
          THEN format('Reading its keys needs: GRANT USAGE ON SCHEMA %s TO %I; GRANT SELECT ON %s TO %2$I;',
                      t.relnamespace::regnamespace, current_user, t.oid::regclass)
        WHEN row_security_active(t.oid)
          THEN 'Row-level security could hide some of its rows. Use a role with BYPASSRLS.'
        ELSE (SELECT format('Working out its keys would run %s with your rights, and only built-in code is run.',
                            pg_describe_object(d.refclassid, d.refobjid, 0))
              FROM pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = x.indexrelid
                AND (d.refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass)
                  OR d.refclassid = 'pg_type'::regclass
                    AND (SELECT typtype <> 'e' FROM pg_type WHERE oid = d.refobjid)) LIMIT 1)
        END
      FROM pg_index x JOIN pg_class t ON t.oid = x.indrelid WHERE x.indexrelid = ?::oid
      """;

  /** An upgrade leaves the old version of pageinspect, whose function then fails. */
  private static final String SHOWS_EQUAL_IMAGE =
      "SELECT FROM pg_proc WHERE pronamespace = ?::regnamespace AND proname = 'bt_metap' AND"
          + " 'allequalimage' = ANY (proargnames)";

  private final Transaction.Source transactions;
  private final Extensions server;
  private final Relation index;
  private final List<IndexColumn> columns;
  private final RowOrder order;
  private final TableCounters history;
  private final PostgresCures cures;
  private final Deduplication deduplication;
  private long live;
  private long rowsRead;
  private long keyBytes;

  PostgresLiveIndex(
      Transaction.Source transactions,
      Extensions server,
      Inspector.Index name,
      @Nullable String orderBy)
      throws SQLException {
    this.transactions = transactions;
    this.server = server;
    try (Transaction transaction = transactions.begin()) {
      index = Relation.find(transaction, name.schema(), name.name());
      refuseObstacle(transaction);
      columns = IndexColumn.all(transaction, index);
      TableOptions options = TableOptions.read(transaction, index);
      history = TableCounters.read(transaction, index, options);
      deduplication = readDeduplication(transaction);
      boolean small = history.counters().rows() <= OrderSource.MOST_ROWS_TO_TRY;
      order = new RowOrder(transaction, index, orderBy, small && history.mayBeDisturbed());
      cures = PostgresCures.read(transaction, index, columns, options);
    }
  }

  private void refuseObstacle(Transaction transaction) throws SQLException {
    transaction.each(
        OBSTACLE,
        row -> {
          if (row.getString(1) != null) {
            throw new BadInputException("Cannot explain " + index.name() + ". " + row.getString(1));
          }
        },
        index.id());
  }

  /** Only its first page says that an index dates from before deduplication. */
  private Deduplication readDeduplication(Transaction transaction) throws SQLException {
    String schema = server.pageinspect();
    if (index.deduplication() != Deduplication.ON
        || schema == null
        || !server.hasPageStats()
        || transaction.list(SHOWS_EQUAL_IMAGE, row -> true, schema).isEmpty()) {
      return index.deduplication();
    }
    String query = "SELECT allequalimage FROM " + schema + ".bt_metap(?::text)";
    return transaction.list(query, row -> row.getBoolean(1), index.name()).get(0)
        ? Deduplication.ON
        : Deduplication.AFTER_REBUILD;
  }

  @Override
  public KeyDesign design() {
    return new KeyDesign(
        columns.stream().map(IndexColumn::part).toList(),
        index.unique() ? IndexKind.UNIQUE : IndexKind.SECONDARY);
  }

  @Override
  public List<String> columns() {
    return columns.stream().filter(IndexColumn::isKey).map(IndexColumn::sql).toList();
  }

  @Override
  public ByteTwin twin() {
    int carried = columns.size() - columns().size();
    int version = server.serverVersion();
    return new PostgresTwin(
        index.format(),
        payload(),
        new ServerRules(version / 10_000, true, false),
        new IndexTraits(carried, deduplication, true));
  }

  /**
   * Some splits depend on which rows share a block, so the twin's table gets as many blocks for the
   * rows that were read as the real one has. Less half a word, since rows are padded to whole ones.
   */
  private int payload() {
    long bytes =
        index.table().pages() * (index.format().pageBytes() - PageFormat.HEADER) - keyBytes;
    long each = bytes / Math.max(1, rowsRead) - ROW_OVERHEAD - Long.BYTES / 2;
    return (int) Math.max(0, Math.min(WIDEST_PAYLOAD, each));
  }

  private Optional<String> disorder() {
    return history.disorder(places());
  }

  private long places() {
    return index.table().pages() * order.mostLines();
  }

  @Override
  public boolean isPartial() {
    return index.table().predicate() != null;
  }

  @Override
  public List<OrderSource> orders() {
    return order.orders(disorder().isEmpty());
  }

  @Override
  public Activity activity() throws SQLException {
    Activity.Counters counters = history.of(isPartial() ? null : live, order.numbering());
    try (Transaction transaction = transactions.begin()) {
      index.requireUnchanged(transaction);
      Optional<String> closed = ClosedTable.why(transaction, index, ActivityRules.LONG_QUIET);
      boolean writtenMeanwhile =
          closed.isPresent()
              && TableCounters.read(transaction, index, cures.options()).writes()
                  > history.writes();
      boolean manyDead =
          ActivityRules.areManyDead(history.vacuuming().deadSince(), counters.rows());
      return new Activity(
          counters,
          order.numbering(),
          history.vacuuming().withPlaces(places()),
          writtenMeanwhile ? null : closed.orElse(null),
          manyDead ? VacuumHolder.find(transaction, index).orElse(null) : null);
    }
  }

  @Override
  public CacheAndLog cacheAndLog() throws SQLException {
    try (Transaction transaction = transactions.begin()) {
      return CacheSettings.read(transaction, server.serverVersion());
    }
  }

  @Override
  public long estimatedRows() throws SQLException {
    try (Transaction transaction = reading()) {
      return count(transaction);
    }
  }

  private long count(Transaction transaction) throws SQLException {
    return transaction
        .list(new KeyQuery(index.table(), columns).count(), row -> row.getLong(1))
        .get(0);
  }

  private Transaction reading() throws SQLException {
    Transaction transaction = transactions.begin();
    transaction.readRows();
    transaction.set("work_mem", "'64MB'");
    // A policy that has been added meanwhile then fails the query, and hides nothing.
    transaction.set("row_security", "off");
    return transaction;
  }

  @Override
  public long scan(Ranges ranges, ScannedKeys into) throws SQLException {
    try (Transaction transaction = reading()) {
      long counted = ranges.share() < 1 ? count(transaction) : 0;
      transaction.copy(
          new KeyQuery(index.table(), columns).entries(order, ranges, counted),
          row -> add(row, into));
      index.requireUnchanged(transaction);
      live = Math.max(counted, rowsRead);
      return live;
    } catch (SQLException e) {
      if ("42883".equals(e.getSQLState()) && order.sortedByServer().isPresent()) {
        throw new BadInputException(
            "--order-by: the values of " + order.sortedByServer().get() + " have no order.");
      }
      throw e;
    }
  }

  private void add(ByteBuffer row, ScannedKeys into) {
    for (IndexColumn column : columns) {
      int length = row.getInt();
      if (length < 0) {
        into.addNull(column.number() - 1);
      } else {
        keyBytes += column.read(row, length, into);
      }
    }
    rowsRead++;
    order.read(row, into);
  }

  /** A standby counts nothing, and nor does a server with track_counts off. */
  @Override
  public boolean countsEveryEntry() {
    return !isPartial() && history.counters().inserts() + history.counters().updates() > 0;
  }

  @Override
  public Identity identity() {
    return new Identity(
        Long.toString(index.id()),
        columns.stream().filter(IndexColumn::isSentAsItIs).map(each -> each.number() - 1).toList(),
        "",
        orders().stream()
            .filter(source -> source.kind() == OrderSource.Kind.PHYSICAL)
            .findFirst()
            .orElseThrow());
  }

  @Override
  public Cures cures() {
    return cures;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    disorder()
        .filter(unused -> orders().stream().noneMatch(OrderSource::trusted))
        .ifPresent(
            why -> notes.add(why + ", so the rows' physical order is not that of their inserts."));
    if (!server.hasPageStats() && !server.hasIndexStats()) {
      notes.add(
          "today's leaves and fill are estimates from the file's size and the statistics. To"
              + " measure them, have a superuser run: "
              + server.forIndexStats());
    }
    return notes;
  }
}
