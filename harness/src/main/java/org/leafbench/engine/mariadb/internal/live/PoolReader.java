package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;
import org.leafbench.engine.mariadb.internal.pool.CachedPages;

/**
 * Reads many trees with few dumps of the buffer pool: it scans them all, and then looks once.
 *
 * <p>Pages that a scan reads enter the old 3/8 of the pool's LRU list, so a quarter of the pool can
 * be brought in and still be there for the dump.
 */
final class PoolReader {
  private static final int POOL_SHARE = 4;
  private static final int MOST_LOOKS = 3;

  /** A scan that outran the dumps is repeated with pauses, each as long as a dump. */
  private static final int PAUSES_PER_BUDGET = 4;

  private final BufferPool.Connections connections;
  private final Connection connection;
  private final Duration patience;
  private final long budget;
  private final LockedTables locks;

  /** A frame that is being reused can show one index's name with another table's space. */
  private record Key(long space, String table, String index) {
    /**
     * Later versions of MySQL 8.0 show a partition's name in lower case. The space tells tables
     * apart.
     */
    Key {
      table = table.toLowerCase(Locale.ROOT);
    }
  }

  private interface Step {
    void take() throws SQLException;
  }

  PoolReader(
      BufferPool.Connections connections,
      Connection connection,
      Duration patience,
      LockedTables locks)
      throws SQLException {
    this.locks = locks;
    this.connections = connections;
    this.connection = connection;
    this.patience = patience;
    budget =
        Sql.number(connection, "SELECT @@innodb_buffer_pool_size DIV @@innodb_page_size")
            / POOL_SHARE;
  }

  /** Returns the pages that may be brought in for one dump. */
  long budget() {
    return budget;
  }

  /**
   * Scans the trees that together fit the budget, the cheapest first, and probes the others. It
   * takes at most four dumps.
   *
   * @param siblings trees that only count towards their table's file, and so come last
   */
  void readSparingly(List<TreeReading> chosen, List<TreeReading> siblings) throws SQLException {
    List<TreeReading> all = new ArrayList<>(chosen);
    all.addAll(siblings);
    if (all.stream().mapToLong(TreeReading::cost).sum() > budget) {
      // What is cached already costs nothing.
      dump(all);
    }
    long left = budget;
    Set<StoredTable> fetched = new HashSet<>();
    for (List<TreeReading> group : List.of(chosen, siblings)) {
      for (TreeReading reading : cheapestFirst(group)) {
        long cost = fetched.contains(reading.table()) ? reading.ownCost() : reading.cost();
        boolean fits = cost <= left;
        left -= fits ? cost : 0;
        if (fits && reading.fetchesRows()) {
          fetched.add(reading.table());
        }
        scanOrProbe(reading, fits);
      }
    }
    look(all);
  }

  private void scanOrProbe(TreeReading reading, boolean whole) throws SQLException {
    attempt(
        reading,
        whole
            ? () -> reading.scan(connection, patience)
            : () -> reading.probe(connection, patience));
  }

  /** Scans every tree, a budget's worth to each dump. A larger tree is watched as it passes. */
  void readAll(List<TreeReading> chosen) throws SQLException {
    List<TreeReading> batch = new ArrayList<>();
    long left = budget;
    for (TreeReading reading : cheapestFirst(chosen)) {
      if (reading.cost() > left) {
        look(batch);
        batch.clear();
        left = budget;
      }
      if (reading.cost() <= left) {
        left -= reading.cost();
        batch.add(reading);
        attempt(reading, () -> reading.scan(connection, patience));
      } else {
        watch(reading);
      }
    }
    look(batch);
    for (TreeReading reading : chosen) {
      if (reading.isShort() && reading.cost() <= budget && !reading.isWhole()) {
        watch(reading);
      }
    }
  }

  private void watch(TreeReading reading) throws SQLException {
    BufferPool pool =
        new BufferPool(
            connections,
            reading.tree().name(),
            (scanner, look) -> {
              scanner.setNetworkTimeout(Runnable::run, connection.getNetworkTimeout());
              long pauses =
                  look.isZero() ? 0 : 1 + PAUSES_PER_BUDGET * reading.tree().pages() / budget;
              return reading.scan(scanner, patience, pauses, look);
            });
    attempt(
        reading,
        () ->
            reading.saw(
                pool.watch(
                    seen -> {
                      reading.saw(seen);
                      return !reading.isShort();
                    })));
  }

  private static List<TreeReading> cheapestFirst(List<TreeReading> readings) {
    return readings.stream()
        .filter(reading -> reading.table().canScan(reading.tree()))
        .sorted(Comparator.comparingLong(TreeReading::cost))
        .toList();
  }

  private void look(List<TreeReading> readings) throws SQLException {
    dump(readings);
    for (int looks = 1; looks < MOST_LOOKS; looks++) {
      List<TreeReading> again =
          readings.stream().filter(one -> one.isShort() || one.lostItsProbe()).toList();
      for (TreeReading reading : again) {
        scanOrProbe(reading, reading.wasScanned());
      }
      dump(again);
    }
  }

  /** A failure costs one tree. */
  private void attempt(TreeReading reading, Step step) throws SQLException {
    try {
      locks.use(
          reading.table().listed(),
          () -> {
            step.take();
            return true;
          });
    } catch (SQLException e) {
      if (Pools.isLost(e)) {
        throw e;
      }
      reading.fail(e);
    }
  }

  private void dump(List<TreeReading> readings) throws SQLException {
    if (readings.isEmpty()) {
      return;
    }
    Map<Key, CachedPages> wanted = new HashMap<>();
    for (TreeReading reading : readings) {
      IndexName name = reading.tree().name();
      reading.saw(new CachedPages());
      wanted.put(
          new Key(reading.table().space(), name.inBufferPool(), name.index()), reading.pages());
    }
    Sql.each(
        connection,
        """
        SELECT SPACE, TABLE_NAME, INDEX_NAME, PAGE_NUMBER, NUMBER_RECORDS, DATA_SIZE
        FROM information_schema.INNODB_BUFFER_PAGE WHERE PAGE_TYPE = 'INDEX' AND INDEX_NAME IS NOT NULL
        """,
        row -> {
          CachedPages pages =
              wanted.get(new Key(row.getLong(1), row.getString(2), row.getString(3)));
          if (pages != null) {
            pages.add(row.getInt(4), new CachedPages.Page(row.getInt(5), row.getInt(6)));
          }
        });
  }
}
