package org.leafbench.engine.postgres.internal.live;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.engine.postgres.internal.connect.TimeLimits;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/** Lists PostgreSQL's indexes, and reads each in a read-only transaction of its own. */
public final class PostgresInspector implements KeyInspector {
  /** It takes no lock on a user's table. A partitioned index has no pages, but its parts do. */
  private static final String INDEXES =
      """
      SELECT n.nspname, t.relname, i.relname, i.oid::bigint,
        CASE WHEN NOT x.indisvalid THEN 'an invalid index'
             WHEN i.relpersistence = 'u' AND pg_is_in_recovery()
               THEN 'an unlogged index, which a standby does not hold'
             ELSE 'a ' || am.amname || ' index' END,
        t.oid::bigint
      FROM pg_index x
        JOIN pg_class i ON i.oid = x.indexrelid
        JOIN pg_class t ON t.oid = x.indrelid
        JOIN pg_namespace n ON n.oid = i.relnamespace
        JOIN pg_am am ON am.oid = i.relam
        LEFT JOIN pg_class owner ON owner.reltoastrelid = t.oid
        JOIN pg_namespace home ON home.oid = coalesce(owner.relnamespace, t.relnamespace)
      WHERE i.relkind = 'i' AND home.nspname !~ '^pg_' AND home.nspname <> 'information_schema'
      """;

  /** Climbs from an index to its parents, and from a TOAST table to its owner and on up. */
  private static final String ALIASES =
      """
      WITH RECURSIVE above (id, tbl, idx) AS (
          SELECT x.indexrelid, coalesce(owner.oid, x.indrelid), x.indexrelid
          FROM pg_index x LEFT JOIN pg_class owner ON owner.reltoastrelid = x.indrelid
        UNION
          SELECT a.id, t.inhparent, coalesce(i.inhparent, a.idx)
          FROM above a JOIN pg_inherits t ON t.inhrelid = a.tbl
            JOIN pg_class part ON part.oid = a.tbl AND part.relispartition
            LEFT JOIN pg_inherits i ON i.inhrelid = a.idx)
      SELECT n.nspname, t.relname, i.relname, a.id::bigint
      FROM above a JOIN pg_index x ON x.indexrelid = a.id AND x.indrelid <> a.tbl
        JOIN pg_class t ON t.oid = a.tbl JOIN pg_class i ON i.oid = a.idx
        JOIN pg_namespace n ON n.oid = t.relnamespace
      """;

  private final Connection connection;
  private final Map<Index, List<Index>> aliases = new HashMap<>();
  private final Map<IndexId, Long> tables = new HashMap<>();
  private final Map<IndexId, Measured> measured = new HashMap<>();
  private LockedTables locks = new LockedTables();
  private @Nullable TimeLimits limits;
  private boolean overridesLimit;
  private boolean exact;
  private Duration patience = Pools.SCAN_TIMEOUT;

  /** A survey, and the index as it was then. */
  private record Measured(Relation index, Survey survey) {}

  public PostgresInspector(Connection connection) {
    this.connection = connection;
  }

  @Override
  public String version() throws SQLException {
    return Sql.version(connection);
  }

  @Override
  public List<Index> indexes() throws SQLException {
    try (Transaction transaction = begin()) {
      Map<Long, List<Index>> others = new HashMap<>();
      transaction.each(
          ALIASES,
          row ->
              others
                  .computeIfAbsent(row.getLong(4), id -> new ArrayList<>())
                  .add(new Index(row.getString(1), row.getString(2), row.getString(3), "", null)));
      Extensions extensions = transaction.extensions();
      if (!extensions.hasPageStats() && !extensions.monitors()) {
        extensions.requireIndexStats();
      }
      return transaction.list(
          INDEXES,
          row -> {
            Index index = index(row, extensions);
            aliases.put(index, others.getOrDefault(row.getLong(4), List.of()));
            return index;
          });
    }
  }

  private Index index(ResultSet row, Extensions extensions) throws SQLException {
    String schema = row.getString(1);
    String name = row.getString(3);
    String kind = row.getString(5);
    IndexId id = new IndexId(schema, row.getString(2), name);
    long table = row.getLong(6);
    tables.put(id, table);
    Reader reader = () -> locks.use(table, () -> read(extensions, id, table));
    return new Index(
        schema, row.getString(2), name, kind, kind.equals("a btree index") ? reader : null);
  }

  @Override
  public List<Index> aliases(Index index) {
    return aliases.getOrDefault(index, List.of());
  }

  @Override
  public void prepare(List<Index> chosen, boolean exact, Duration patience) throws SQLException {
    measured.clear();
    locks = new LockedTables();
    this.exact = exact;
    this.patience = patience;
    // The server's own time-out must come first, since it leaves the connection usable.
    long silence = patience.plus(Pools.CONNECT_TIMEOUT).toMillis();
    connection.setNetworkTimeout(Runnable::run, (int) Math.min(silence, Integer.MAX_VALUE));
  }

  @Override
  public void overrideServerTimeout() {
    overridesLimit = true;
  }

  private TimeLimits limits() throws SQLException {
    if (limits == null) {
      limits = TimeLimits.of(connection);
    }
    return overridesLimit ? limits.withoutStatementLimit() : limits;
  }

  private Transaction begin() throws SQLException {
    return new Transaction(connection, patience, limits());
  }

  private Transaction beginOn(long table) throws SQLException {
    return new Transaction(connection, patience, locks.limitsOn(table, limits()));
  }

  /** A plan asks again for the indexes that it explains, and the pages are then not read twice. */
  private Survey read(Extensions extensions, IndexId id, long table) throws SQLException {
    try (Transaction transaction = beginOn(table)) {
      Relation index = Relation.find(transaction, id.schema(), id.name());
      Measured known = measured.get(id);
      if (known == null || !index.isMuchAs(known.index())) {
        known = new Measured(index, new IndexReading(transaction, extensions, index, exact).read());
        measured.put(id, known);
      }
      return known.survey();
    }
  }

  @Override
  public LiveIndex describe(Index index, @Nullable String orderBy) throws SQLException {
    Extensions server;
    try (Transaction transaction = begin()) {
      server = transaction.extensions();
    }
    long table = tableOf(index);
    return locks.use(
        table, () -> new PostgresLiveIndex(() -> beginOn(table), server, index, orderBy));
  }

  @Override
  public Surroundings surroundings(List<Index> chosen) throws SQLException {
    return new SurroundingsReader(this::begin, chosen.stream().map(this::tableOf).toList()).read();
  }

  private long tableOf(Index index) {
    return requireNonNull(tables.get(IndexId.of(index)));
  }

  @Override
  public void cancel() {
    try {
      Transaction.abandon(connection);
    } catch (SQLException e) {
      // The connection has ended by itself, and statement_timeout bounds what it left running.
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
