package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Reader;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.format.RebuiltFile;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;

/** Reads InnoDB's indexes in read-only sessions: those of the URL's database, or of all. */
public final class InnoDbInspector implements KeyInspector {
  private static final int ACCESS_DENIED = 1142;

  /** explain measures an index of up to so many pages even if that takes much of the pool. */
  private static final int MEASURED_PAGES = 16_384;

  /** Any file has spare extents. Only a share of it and a size beyond these are worth a word. */
  private static final double SPARE_SHARE = 0.25;

  private static final int SPARE_EXTENTS = 8;

  /** Each tree has two segments, and each of those an extent that it has only begun to use. */
  private static final int SPARE_EXTENTS_PER_TREE = 2;

  private final Sessions connections;
  private final Connection connection;
  private final Map<Index, Listed> listed = new HashMap<>();
  private final Map<IndexName, Reader> outcomes = new HashMap<>();
  private final Map<IndexName, Home> homes = new HashMap<>();
  private boolean overridesLimit;
  private final Map<ListedTable, Script> rebuilds = new HashMap<>();
  private Duration patience = Pools.SCAN_TIMEOUT;

  private record Listed(ListedTable table, IndexName tree) {}

  /** A tree's table, and what a rebuild would take off its file beyond the gains of its trees. */
  private record Home(StoredTable table, int trees, long unusedBytes) {}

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
    List<ListedTable> tables = ListedTable.all(connection);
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
          String shown = tree.partition() == null ? name : name + "#" + tree.partition();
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
    readTogether(chosen.stream().map(index -> requireNonNull(listed.get(index))).toList(), exact);
  }

  @Override
  public LiveIndex describe(Index index, @Nullable String orderBy) throws SQLException {
    Listed one = requireNonNull(listed.get(index));
    Survey first = read(one);
    IndexDefinition definition = definition(index);
    // Stale statistics would pass for bloat, and the keys are about to pass through the pool
    // anyway.
    boolean again = !first.isMeasured() && first.leaves() <= MEASURED_PAGES;
    if (again) {
      readTogether(List.of(one), true);
    }
    Survey survey = again ? read(one) : first;
    // The count of rows cannot show that leaves of dead entries left the pool, so those would pass
    // for unused.
    boolean purged =
        10 * requireNonNullElse(survey.deadEntries(), 0L)
            <= requireNonNullElse(survey.entries(), 0L);
    if (definition.isClustered() && purged) {
      addUnusedPages(survey, requireNonNull(homes.get(one.tree())));
    }
    outcomes.put(one.tree(), () -> survey);
    return new InnoDbLiveIndex(connection, definition, survey, orderBy, patience);
  }

  @Override
  public void checkReplayable(Index index) throws SQLException {
    definition(index).design();
  }

  private IndexDefinition definition(Index index) throws SQLException {
    IndexName tree = requireNonNull(listed.get(index)).tree();
    return IndexDefinition.read(connection, requireNonNull(homes.get(tree)).table(), tree);
  }

  /** Freed pages belong to the file, and so to no index. explain charges them to the rows. */
  private static void addUnusedPages(Survey survey, Home home) {
    PageFormat page = home.table().page();
    long pages = home.unusedBytes() / page.bytes();
    long spare = SPARE_EXTENTS + (long) SPARE_EXTENTS_PER_TREE * home.trees();
    if (pages > spare * page.extentPages()
        && (double) home.unusedBytes() > SPARE_SHARE * (double) home.table().fileBytes()) {
      survey.keepsFree(pages);
      survey.takes(
          requireNonNullElse(survey.indexBytes(), survey.bytes()) + pages * page.bytes(), null);
    }
  }

  @Override
  public void cancel() {
    connections.end();
  }

  private Survey read(Listed one) throws SQLException {
    if (!outcomes.containsKey(one.tree())) {
      readTogether(List.of(one), false);
    }
    Reader outcome = outcomes.remove(one.tree());
    if (outcome == null) {
      throw new SQLException("It has been dropped.");
    }
    return outcome.read();
  }

  /**
   * A file's gain depends on all the trees in it, so a chosen tree's siblings are looked at too.
   */
  private void readTogether(List<Listed> chosen, boolean exact) throws SQLException {
    if (chosen.isEmpty()) {
      return;
    }
    Dictionary dictionary = new Dictionary(connection);
    Map<String, List<TreeReading>> byFile = new LinkedHashMap<>();
    for (Listed one : chosen) {
      try {
        if (!byFile.containsKey(one.tree().inBufferPool())) {
          StoredTable table = dictionary.describe(one.table(), one.tree());
          byFile.put(
              one.tree().inBufferPool(),
              table.trees().stream().map(tree -> new TreeReading(table, tree)).toList());
        }
      } catch (SQLException e) {
        fail(one.tree(), e);
      }
    }
    Set<IndexName> names = chosen.stream().map(Listed::tree).collect(Collectors.toSet());
    List<TreeReading> all = byFile.values().stream().flatMap(List::stream).toList();
    List<TreeReading> wanted =
        all.stream().filter(one -> names.contains(one.tree().name())).toList();
    List<TreeReading> siblings =
        all.stream().filter(one -> !names.contains(one.tree().name())).toList();
    PoolReader pool = new PoolReader(connections, connection, patience);
    if (exact) {
      pool.readAll(wanted);
    }
    pool.readSparingly(exact ? List.of() : wanted, siblings);
    for (List<TreeReading> file : byFile.values()) {
      try {
        conclude(file, dictionary);
      } catch (SQLException e) {
        for (TreeReading reading : file) {
          fail(reading.tree().name(), e);
        }
      }
    }
  }

  private void conclude(List<TreeReading> readings, Dictionary dictionary) throws SQLException {
    if (readings.isEmpty()) {
      return;
    }
    StoredTable table = readings.get(0).table();
    if (readings.stream().anyMatch(one -> one.failure() == null && !one.pages().has(one.root()))
        && dictionary.isGone(table)) {
      throw new SQLException("Its table was dropped or rebuilt while it was read.");
    }
    double overflowPerRow = overflowPagesPerRow(readings.get(0));
    long rows =
        readings.stream()
            .mapToLong(TreeReading::rows)
            .filter(count -> count >= 0)
            .findFirst()
            .orElse(table.estimatedRows(overflowPerRow));
    List<TreeSurvey> trees = new ArrayList<>();
    RebuiltFile rebuilt = new RebuiltFile(table.page(), Dialect.of(connection).flavor());
    for (TreeReading reading : readings) {
      long overflow = reading.tree().clustered() ? Math.round((double) rows * overflowPerRow) : 0;
      TreeSurvey tree = new TreeSurvey(reading, Dialect.of(connection), rows, overflow);
      tree.addTo(rebuilt);
      trees.add(tree);
    }
    Script rebuild = rebuild(table);
    long unused = table.fileBytes() - rebuilt.bytes();
    for (int i = 0; i < trees.size(); i++) {
      IndexName name = readings.get(i).tree().name();
      SQLException failure = readings.get(i).failure();
      if (failure != null) {
        fail(name, failure);
        continue;
      }
      Survey survey = trees.get(i).survey();
      survey.rebuiltBy(rebuild.sql(), rebuild.notes());
      unused -= requireNonNullElse(survey.reclaimableBytes(), 0L);
      if (table.fileBytes() > 0) {
        survey.liesIn(name.file(), table.fileBytes(), table.fileBytes() - rebuilt.bytes());
        if (!trees.get(i).isEstimate() && trees.stream().anyMatch(TreeSurvey::isEstimate)) {
          survey.caution("The file's gain rests on an estimate of another index in it.");
        }
      }
      outcomes.put(name, () -> survey);
    }
    for (TreeReading reading : readings) {
      homes.put(reading.tree().name(), new Home(table, readings.size(), unused));
    }
  }

  /** One statement serves all partitions of a table. */
  private Script rebuild(StoredTable table) throws SQLException {
    if (!rebuilds.containsKey(table.listed())) {
      rebuilds.put(table.listed(), AlterTable.read(connection, table).rebuild());
    }
    return requireNonNull(rebuilds.get(table.listed()));
  }

  private double overflowPagesPerRow(TreeReading reading) throws SQLException {
    if (!reading.tree().clustered() || reading.failure() != null) {
      return 0;
    }
    long sample = reading.wasScanned() ? reading.rows() : reading.probedRows();
    return LongValues.pagesPerRow(connection, reading.table(), sample, patience);
  }

  private void fail(IndexName tree, SQLException cause) throws SQLException {
    if (Pools.isLost(cause)) {
      throw cause;
    }
    SQLException told =
        cause.getErrorCode() == ACCESS_DENIED
            ? new SQLException("This user may not read its table. " + grant(tree.schema()), cause)
            : cause;
    outcomes.put(
        tree,
        () -> {
          throw told;
        });
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
