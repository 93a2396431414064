package org.leafbench.engine.postgres;

import java.io.Reader;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;

/** Reads PostgreSQL's indexes in a read-only session: page by page if it may, else as totals. */
final class PostgresInspector implements Inspector {
  /** The page header, and nbtree's part at the end of the page. */
  private static final int OVERHEAD_BYTES = 24 + 16;

  /** Pages in one statement, so that no lock is held for long. */
  private static final int PAGES_AT_ONCE = 20_000;

  private final Connection connection;

  /** An index by its number and by its quoted, qualified name. */
  private record Relation(long id, String name, int pageBytes, int fillFactor) {}

  PostgresInspector(Connection connection) {
    this.connection = connection;
  }

  @Override
  public String version() throws SQLException {
    return Sql.version(connection);
  }

  @Override
  public List<Index> indexes() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "SET default_transaction_read_only = on; SET lock_timeout = "
              + Pools.CONNECT_TIMEOUT.toMillis());
    }
    Extensions extensions = Extensions.find(connection);
    String function =
        extensions.hasPageStats() ? extensions.requirePageStats() : extensions.requireIndexStats();
    // A partitioned index has no pages: its partitions' indexes are listed instead.
    return Sql.list(
        connection,
        """
        SELECT n.nspname, t.relname, i.relname, am.amname, x.indisvalid,
               format('%I.%I', n.nspname, i.relname), current_setting('block_size')::int,
               coalesce((SELECT option_value::numeric::int FROM pg_options_to_table(i.reloptions)
                         WHERE option_name = 'fillfactor'), 90),
               i.oid::bigint
        FROM pg_index x
          JOIN pg_class i ON i.oid = x.indexrelid
          JOIN pg_class t ON t.oid = x.indrelid
          JOIN pg_namespace n ON n.oid = i.relnamespace
          JOIN pg_am am ON am.oid = i.relam
        WHERE i.relkind = 'i' AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
        """,
        row -> {
          Relation relation =
              new Relation(row.getLong(9), row.getString(6), row.getInt(7), row.getInt(8));
          Reader reader =
              () ->
                  extensions.hasPageStats()
                      ? byPage(function, relation)
                      : byTotals(function, relation);
          boolean valid = row.getBoolean(5);
          return new Index(
              row.getString(1),
              row.getString(2),
              row.getString(3),
              valid ? "a " + row.getString(4) + " index" : "an invalid index",
              valid && row.getString(4).equals("btree") ? reader : null);
        });
  }

  private Survey byPage(String function, Relation index) throws SQLException {
    Survey survey = new Survey("pageinspect");
    long pages =
        Sql.number(connection, "SELECT pg_relation_size(?::oid::regclass)", index.id())
            / index.pageBytes();
    long[] deleted = {0};
    for (long first = 1; first < pages; first += PAGES_AT_ONCE) {
      Sql.each(
          connection,
          """
          SELECT type = 'l', count(*), live_items + dead_items - (btpo_next <> 0)::int, free_size
          FROM generate_series(?::int, ?::int) block, %s(?, block)
          WHERE type IN ('l', 'd', 'D', 'e') GROUP BY 1, 3, 4
          """
              .formatted(function),
          row -> {
            if (row.getBoolean(1)) {
              survey.add(
                  row.getLong(2),
                  row.getInt(3),
                  1 - row.getDouble(4) / (index.pageBytes() - OVERHEAD_BYTES),
                  index.pageBytes());
            } else {
              deleted[0] += row.getLong(2);
            }
          },
          first,
          Math.min(pages, first + PAGES_AT_ONCE) - 1,
          index.name());
    }
    survey.rebuildsTo(index.fillFactor() / 100.0, deleted[0] * index.pageBytes());
    return survey;
  }

  private Survey byTotals(String function, Relation index) throws SQLException {
    Survey survey = new Survey("pgstatindex");
    survey.caution("Totals only: a histogram needs pageinspect and a superuser.");
    Sql.each(
        connection,
        // By number, which needs no right to the index's schema.
        "SELECT leaf_pages, avg_leaf_density, empty_pages + deleted_pages FROM "
            + function
            + "(?::oid::regclass)",
        row -> {
          survey.addMean(
              row.getLong(1), row.getLong(1) == 0 ? 0 : row.getDouble(2) / 100, index.pageBytes());
          survey.rebuildsTo(index.fillFactor() / 100.0, row.getLong(3) * index.pageBytes());
        },
        index.id());
    return survey;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
