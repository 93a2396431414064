package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;

/**
 * All that one command has measured. It is kept, so that the limits on dumps, pages and waits hold
 * for the command, however many of its indexes are read again or explained.
 */
final class Measurements {
  /** To explain them, so many leaves of estimated trees are measured beyond the pool's share. */
  private static final int MEASURED_LEAVES = 16_384;

  private final Connection connection;
  private final Duration patience;
  private final Dictionary dictionary;
  private final LockedTables locks;
  private final PoolReader pool;
  private final Map<ListedTable, Script> rebuilds = new HashMap<>();

  /** By the name that the buffer pool has for the table or the partition, as are the failures. */
  private final Map<String, FileReading> files = new HashMap<>();

  private final Map<String, SQLException> failures = new HashMap<>();
  private final Map<IndexName, Survey> explained = new HashMap<>();

  /** The chosen trees that have only been estimated, and have had no second try. */
  private final Map<IndexName, Estimate> estimates = new LinkedHashMap<>();

  private long leavesLeft = MEASURED_LEAVES;

  private record Estimate(StoredTable table, StoredTable.Tree tree, long leaves, long gain) {}

  Measurements(BufferPool.Connections connections, Connection connection, Duration patience)
      throws SQLException {
    this.connection = connection;
    this.patience = patience;
    dictionary = new Dictionary(connection);
    locks = new LockedTables(connection);
    pool = new PoolReader(connections, connection, patience, locks);
  }

  Dictionary dictionary() {
    return dictionary;
  }

  LockedTables locks() {
    return locks;
  }

  /**
   * A file's gain depends on all the trees in it, so a chosen tree's siblings are looked at too.
   */
  void take(Map<IndexName, ListedTable> chosen, boolean exact) throws SQLException {
    List<FileReading> found = new ArrayList<>();
    for (Map.Entry<IndexName, ListedTable> one : chosen.entrySet()) {
      IndexName tree = one.getKey();
      if (!has(tree)) {
        attempt(one.getValue(), tree, () -> found.add(open(one.getValue(), tree)));
      }
    }
    List<TreeReading> wanted = new ArrayList<>();
    List<TreeReading> siblings = new ArrayList<>();
    for (FileReading file : found) {
      file.readings()
          .forEach(one -> (chosen.containsKey(one.tree().name()) ? wanted : siblings).add(one));
    }
    if (exact) {
      pool.readAll(wanted);
    }
    pool.readSparingly(exact ? List.of() : wanted, siblings);
    finish(Stream.concat(wanted.stream(), siblings.stream()).toList());
    wanted.forEach(this::noteIfEstimated);
  }

  boolean has(IndexName tree) {
    return files.containsKey(tree.inBufferPool()) || failures.containsKey(tree.inBufferPool());
  }

  private FileReading open(ListedTable listed, IndexName tree) throws SQLException {
    StoredTable table = dictionary.describe(listed, tree);
    if (table.trees().isEmpty()) {
      throw new SQLException("It has been dropped.");
    }
    // One statement serves all partitions of a table.
    if (!rebuilds.containsKey(listed)) {
      rebuilds.put(listed, AlterTable.read(connection, table).rebuild());
    }
    FileReading file =
        new FileReading(table, Dialect.of(connection), requireNonNull(rebuilds.get(listed)));
    files.put(tree.inBufferPool(), file);
    return file;
  }

  /** Finishes the files of some new readings. */
  private void finish(List<TreeReading> fresh) throws SQLException {
    List<TreeReading> good = fresh.stream().filter(one -> one.failure() == null).toList();
    List<TreeReading> unseen = good.stream().filter(one -> !one.pages().has(one.root())).toList();
    Set<Long> spaces = unseen.isEmpty() ? Set.of() : dictionary.files().now();
    for (TreeReading reading : unseen) {
      if (!reading.table().shared() && !spaces.contains(reading.table().space())) {
        failures.put(
            reading.tree().name().inBufferPool(),
            new SQLException("Its table was dropped or rebuilt while it was read."));
      }
    }
    for (TreeReading reading : good) {
      IndexName name = reading.tree().name();
      if (reading.tree().clustered() && !failures.containsKey(name.inBufferPool())) {
        FileReading file = file(name);
        attempt(
            reading.table().listed(),
            name,
            () -> {
              file.weighLongValues(connection, patience);
              return true;
            });
      }
    }
  }

  /** A failure costs the trees of one file. */
  private void attempt(ListedTable table, IndexName tree, LockedTables.Work<Boolean> work)
      throws SQLException {
    try {
      locks.use(table, work);
    } catch (SQLException e) {
      if (Pools.isLost(e)) {
        throw e;
      }
      failures.put(tree.inBufferPool(), e);
    }
  }

  private void noteIfEstimated(TreeReading reading) {
    StoredTable.Tree tree = reading.tree();
    try {
      Survey survey = survey(tree.name());
      if (!survey.isMeasured() && reading.table().canScan(tree)) {
        long leaves = survey.leaves() > 0 ? survey.leaves() : tree.leafPages();
        long gain = requireNonNullElse(survey.reclaimableBytes(), 0L);
        estimates.put(tree.name(), new Estimate(reading.table(), tree, leaves, gain));
      }
    } catch (SQLException failed) {
      // Whoever reads this tree is told.
    }
  }

  FileReading file(IndexName tree) throws SQLException {
    SQLException failure = failures.get(tree.inBufferPool());
    if (failure != null) {
      throw failure;
    }
    return requireNonNull(files.get(tree.inBufferPool()));
  }

  /** Returns the tree's survey, which is that of {@link #toExplain} once there is one. */
  Survey survey(IndexName tree) throws SQLException {
    Survey survey = explained.get(tree);
    return survey != null ? survey : file(tree).survey(tree);
  }

  /**
   * Measures a tree that was estimated, if it is small enough. Stale statistics would pass for
   * bloat, and its keys are about to pass through the pool anyway.
   */
  Survey toExplain(IndexName tree) throws SQLException {
    Estimate own = estimates.remove(tree);
    if (own != null && own.leaves() <= leavesLeft) {
      List<TreeReading> batch = batchWith(own);
      pool.readAll(batch);
      // A tree that only came along keeps its estimate if this try fails.
      batch.removeIf(one -> one.failure() != null && !one.tree().name().equals(tree));
      for (TreeReading reading : batch) {
        requireNonNull(files.get(reading.tree().name().inBufferPool())).replace(reading);
      }
      finish(batch);
    }
    Survey survey = file(tree).withUnusedPages(tree);
    explained.put(tree, survey);
    return survey;
  }

  /** The trees with most to gain will be explained next, so they share the dump where they fit. */
  private List<TreeReading> batchWith(Estimate first) {
    List<Estimate> candidates = new ArrayList<>(estimates.values());
    candidates.sort(Comparator.comparingLong(Estimate::gain).reversed());
    candidates.add(0, first);
    List<TreeReading> batch = new ArrayList<>();
    long room = pool.budget();
    for (Estimate next : candidates) {
      TreeReading reading = new TreeReading(next.table(), next.tree());
      if (batch.isEmpty() || (reading.cost() <= room && next.leaves() <= leavesLeft)) {
        room -= reading.cost();
        leavesLeft -= next.leaves();
        estimates.remove(next.tree().name());
        batch.add(reading);
      }
    }
    return batch;
  }
}
