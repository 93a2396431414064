package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;

/** Reads InnoDB's indexes in read-only sessions: those of the URL's database, or of all. */
public final class InnoDbInspector implements KeyInspector {
  private static final int ACCESS_DENIED = 1142;

  private final Sessions connections;
  private final Connection connection;
  private final Map<Index, Listed> listed = new HashMap<>();
  private List<ListedTable> tables = List.of();
  private @Nullable Measurements measurements;
  private IndexUsage usage = IndexUsage.UNKNOWN;
  private boolean overridesLimit;
  private Duration patience = Pools.SCAN_TIMEOUT;

  private record Listed(ListedTable table, IndexName tree) {}

  public InnoDbInspector(BufferPool.Connections source) throws SQLException {
    this.connections = new Sessions(source);
    this.connection = connections.open();
  }

  @Override
  public String version() throws SQLException {
    return Sql.version(connection);
  }

  @Override
  public List<Index> indexes() throws SQLException {
    BufferPool.requireRight(connection);
    tables = ListedTable.all(connection);
    if (tables.isEmpty()) {
      requireSight();
    }
    List<Index> indexes = new ArrayList<>();
    for (ListedTable table : tables) {
      for (String name : table.indexes()) {
        String obstacle = table.obstacle(name);
        if (obstacle != null) {
          indexes.add(new Index(table.schema(), table.name(), name, obstacle, null));
          continue;
        }
        for (IndexName tree : table.trees(name)) {
          Listed one = new Listed(table, tree);
          String shown = ListedTable.shown(tree);
          Index index = new Index(tree.schema(), tree.table(), shown, "a B-tree", () -> read(one));
          listed.put(index, one);
          indexes.add(index);
        }
      }
    }
    return indexes;
  }

  /** SQL hides tables without a word, but InnoDB's dictionary shows them to anyone with PROCESS. */
  private void requireSight() throws SQLException {
    String query =
        "SELECT COUNT(*) FROM "
            + Dialect.of(connection).dictionary("TABLES")
            + " WHERE NAME LIKE '%/%' AND IF(DATABASE() IS NULL, SUBSTRING_INDEX(NAME, '/', 1) NOT"
            + " IN ('mysql', 'sys'), BINARY SUBSTRING_INDEX(NAME, '/', 1) = DATABASE())";
    if (Sql.number(connection, query) > 0) {
      throw new SQLException("This user may see no table. " + grant(connection.getCatalog()));
    }
  }

  private String grant(@Nullable String schema) throws SQLException {
    return "As an administrator, run: GRANT SELECT ON "
        + (schema == null ? "*" : IndexName.quote(schema))
        + ".* TO "
        + BufferPool.account(connection)
        + ";";
  }

  @Override
  public void overrideServerTimeout() {
    overridesLimit = true;
  }

  @Override
  public void prepare(List<Index> chosen, boolean exact, Duration patience) throws SQLException {
    this.patience =
        overridesLimit ? patience : Dialect.of(connection).withinLimit(connection, patience);
    // The server stops a slow scan itself, so the socket must outwait it.
    connection.setNetworkTimeout(
        Runnable::run,
        (int) Math.min(Integer.MAX_VALUE, patience.plus(Pools.SCAN_TIMEOUT).toMillis()));
    usage = IndexUsage.read(connection, tablesOf(chosen));
    measurements = null;
    Map<IndexName, ListedTable> trees = new LinkedHashMap<>();
    for (Index index : chosen) {
      Listed one = requireNonNull(listed.get(index));
      trees.put(one.tree(), one.table());
    }
    if (!trees.isEmpty()) {
      measurements().take(trees, exact);
    }
  }

  private Set<ListedTable> tablesOf(List<Index> chosen) {
    return chosen.stream()
        .flatMap(index -> Stream.ofNullable(listed.get(index)))
        .map(Listed::table)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Measurements measurements() throws SQLException {
    if (measurements == null) {
      measurements = new Measurements(connections, connection, patience);
    }
    return measurements;
  }

  @Override
  public Surroundings surroundings(List<Index> chosen) throws SQLException {
    return new SurroundingsReader(connection, measurements(), usage).read(tablesOf(chosen), tables);
  }

  @Override
  public LiveIndex describe(Index index, @Nullable String orderBy) throws SQLException {
    Listed one = requireNonNull(listed.get(index));
    read(one);
    Measurements measured = measurements();
    return measured
        .locks()
        .use(
            one.table(),
            () -> {
              IndexDefinition definition = definition(one);
              Survey survey = measured.toExplain(one.tree());
              return new InnoDbLiveIndex(
                  connection, definition, survey, orderBy, patience, measured.locks());
            });
  }

  private IndexDefinition definition(Listed one) throws SQLException {
    return IndexDefinition.read(connection, measurements().file(one.tree()).table(), one.tree());
  }

  @Override
  public void cancel() {
    connections.end();
  }

  private Survey read(Listed one) throws SQLException {
    if (!measurements().has(one.tree())) {
      measurements().take(Map.of(one.tree(), one.table()), false);
    }
    try {
      return measurements().survey(one.tree());
    } catch (SQLException e) {
      throw e.getErrorCode() == ACCESS_DENIED
          ? new SQLException("This user may not read its table. " + grant(one.tree().schema()), e)
          : e;
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
