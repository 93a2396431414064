package org.leafbench.engine.sqlite.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.OrderSource.Kind;

/**
 * Reads what may say when each row was inserted: its rowid or primary key, which also settles ties,
 * and some of its columns.
 */
final class RowOrder {
  /** Rowids that are further apart than this on average were not counted out one by one. */
  private static final int WIDEST_STEP = 100;

  private final List<OrderSource> sources = new ArrayList<>();
  private final List<ColumnSort> sorts = new ArrayList<>();
  private final @Nullable Numbering numbering;

  /** The least and the greatest rowid of a table. */
  record Rowids(long first, long last) {}

  private record Column(String name, boolean isTime) {}

  /** Takes null for the rowids of a table that has none. */
  RowOrder(
      Connection connection,
      IndexDefinition tree,
      @Nullable String orderBy,
      @Nullable Rowids rowids,
      long entries)
      throws SQLException {
    // A partial index does not say how many rows there are, but no table has 2^32 of them.
    double most = tree.isPartial() ? 0x1p32 : (double) WIDEST_STEP * (double) Math.max(1, entries);
    boolean counted =
        rowids != null
            && (tree.assigned() || (double) rowids.last() - (double) rowids.first() < most);
    OrderSource own =
        new OrderSource(
            tree.assigned() ? Kind.SEQUENCE : Kind.PRIMARY_KEY,
            rowids != null ? "the order of their rowids" : "the primary key's order",
            counted);
    sources.add(own);
    numbering =
        rowids != null && counted
            ? new Numbering(
                own, 1, Math.max(rowids.last(), lastGiven(connection, tree)), 1, tree.assigned())
            : null;
    if (orderBy != null) {
      sorts.add(ColumnSort.of(connection, tree, orderBy));
      sources.add(OrderSource.ofColumn(Kind.NAMED, sorts.get(0).column()));
    } else if (!counted && entries <= OrderSource.MOST_ROWS_TO_TRY) {
      for (Column column :
          OrderSource.worthTrying(columns(connection, tree), Column::name, Column::isTime)) {
        sorts.add(ColumnSort.of(connection, tree, column.name()));
        sources.add(OrderSource.ofTried(column.name(), column.isTime()));
      }
    }
  }

  /** Only a table with AUTOINCREMENT remembers the rowids of its newest rows once they are gone. */
  private static long lastGiven(Connection connection, IndexDefinition tree) throws SQLException {
    return IndexDefinition.hasSequence(connection, tree.index().table())
        ? Sql.number(
            connection, "SELECT seq FROM sqlite_sequence WHERE name = ?", tree.index().table())
        : Long.MIN_VALUE;
  }

  /** A time is often declared as text, and then has only its name to go by. */
  private static List<Column> columns(Connection connection, IndexDefinition tree)
      throws SQLException {
    record Declared(String name, String type) {}
    return Sql.list(
            connection,
            "SELECT name, upper(type) FROM pragma_table_xinfo(?) WHERE pk <> 1 AND NOT hidden",
            row -> new Declared(row.getString(1), row.getString(2)),
            tree.index().table())
        .stream()
        .filter(
            each ->
                each.type().matches(".*(INT|DATE|TIME).*")
                    || OrderSource.ofTried(each.name(), false).kind() == Kind.TIME)
        .map(each -> new Column(each.name(), each.type().matches(".*(DATE|TIME).*")))
        .toList();
  }

  List<OrderSource> orders() {
    return sources;
  }

  @Nullable Numbering numbering() {
    return numbering;
  }

  /**
   * Returns the position of each entry that was read, under each of the sources. A column that was
   * only to be tried, and that SQLite cannot sort here, tells nothing and stops nothing.
   */
  List<long[]> positions(Connection connection, EntryScan scan, TimeLimit patience)
      throws SQLException {
    List<long[]> all = new ArrayList<>(List.<long[]>of(scan.placesInTable()));
    for (ColumnSort sort : sorts) {
      try {
        all.add(sort.places(connection, scan.rows(), patience));
      } catch (SQLException e) {
        if (sources.get(all.size()).trusted() || patience.cancelled().getAsBoolean()) {
          throw e;
        }
        all.add(all.get(0));
      }
    }
    return all;
  }
}
