package org.leafbench.engine.mariadb.internal.pool;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * Reads one index from {@code INNODB_BUFFER_PAGE}, which shows only the pages that are cached. One
 * connection scans the index while another keeps looking, so the index need not fit in the pool.
 */
public final class BufferPool {
  /**
   * A user's server gets few scans. A scratch table gets more, since other cells evict its pages.
   */
  private static final int MOST_SCANS = 5;

  private static final int MOST_SCRATCH_SCANS = 20;
  private static final int NEEDS_PRIVILEGE = 1227;

  /** Where connections come from. */
  public interface Connections {
    Connection open() throws SQLException;
  }

  /** Reads every leaf of the index, and returns its rows. */
  public interface Scan {
    /** Takes the time that a look at the pool needs, which is zero at the first scan. */
    long run(Connection connection, Duration look) throws SQLException;
  }

  private final Connections connections;
  private final IndexName name;
  private final Scan scan;

  /** A frame that is being reused can show this index's name with another table's space. */
  private final Map<Long, CachedPages> bySpace = new HashMap<>();

  private CachedPages seen = new CachedPages();
  private Duration meanLook = Duration.ZERO;
  private long space;

  public BufferPool(Connections connections, IndexName name) {
    this(
        connections,
        name,
        (scanner, look) -> Sql.number(scanner, IndexName.count(name.rows() + name.hint())));
  }

  public BufferPool(Connections connections, IndexName name, Scan scan) {
    this.scan = scan;
    this.connections = connections;
    this.name = name;
  }

  public static void requireRight(Connection connection) throws SQLException {
    try {
      Sql.number(connection, "SELECT COUNT(*) FROM information_schema.INNODB_BUFFER_POOL_STATS");
    } catch (SQLException e) {
      if (e.getErrorCode() != NEEDS_PRIVILEGE) {
        throw e;
      }
      throw new SQLException(
          "Reading InnoDB's pages needs the PROCESS right. As an administrator, run: GRANT PROCESS"
              + " ON *.* TO "
              + account(connection)
              + ";",
          e);
    }
  }

  public static String account(Connection connection) throws SQLException {
    String account = Sql.list(connection, "SELECT CURRENT_USER()", row -> row.getString(1)).get(0);
    int at = account.lastIndexOf('@');
    return IndexName.quote(account.substring(0, at))
        + "@"
        + IndexName.quote(account.substring(at + 1));
  }

  /** Returns the pages that were seen while a user's index passed through the pool. */
  public CachedPages watch(Predicate<CachedPages> enough) throws SQLException {
    try (Connection connection = connections.open()) {
      for (int scans = 1; ; scans++) {
        scan(connection);
        if (enough.test(seen) || scans == MOST_SCANS) {
          return seen;
        }
      }
    }
  }

  /** Makes something of the pages seen so far, or nothing if some are missing. */
  public interface Reader<T> {
    Optional<T> read(Connection connection, CachedPages seen, int root) throws SQLException;
  }

  /** Reads a scratch index, and scans it only while the reader misses pages. */
  public <T> Optional<T> readScratch(Reader<T> reader) throws SQLException {
    try (Connection connection = connections.open()) {
      look(connection);
      for (int scans = 0; ; scans++) {
        Optional<T> reading = reader.read(connection, seen, root(connection));
        if (reading.isPresent() || scans == MOST_SCRATCH_SCANS) {
          return reading;
        }
        scan(connection);
      }
    }
  }

  /** After a scan that brought nothing new, the next one checks the old. */
  private void scan(Connection looker) throws SQLException {
    long before = seen.changes();
    scanWhileLooking(looker);
    if (seen.changes() == before) {
      seen.doubt();
    }
  }

  private void scanWhileLooking(Connection looker) throws SQLException {
    Duration look = meanLook;
    FutureTask<Long> task =
        new FutureTask<>(
            () -> {
              try (Connection scanner = connections.open()) {
                return scan.run(scanner, look);
              }
            });
    Thread scanning = new Thread(task, "innodb-scan");
    scanning.setDaemon(true);
    scanning.start();
    long start = System.nanoTime();
    int looks = 0;
    boolean done;
    do {
      done = task.isDone();
      look(looker);
      looks++;
    } while (!done);
    meanLook = Duration.ofNanos(System.nanoTime() - start).dividedBy(looks);
    try {
      task.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof SQLException cause ? cause : new SQLException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SQLException(e);
    }
  }

  private void look(Connection connection) throws SQLException {
    Sql.each(
        connection,
        """
        SELECT SPACE, PAGE_NUMBER, NUMBER_RECORDS, DATA_SIZE FROM information_schema.INNODB_BUFFER_PAGE
        WHERE PAGE_TYPE = 'INDEX' AND BINARY TABLE_NAME = ? AND BINARY INDEX_NAME = ?
        """,
        row ->
            bySpace
                .computeIfAbsent(row.getLong(1), unused -> new CachedPages())
                .add(row.getInt(2), new CachedPages.Page(row.getInt(3), row.getInt(4))),
        name.inBufferPool(),
        name.index());
    bySpace.forEach(
        (id, pages) -> {
          if (pages.count() > seen.count()) {
            space = id;
            seen = pages;
          }
        });
  }

  /** Returns the number of the root, or -1 if it was not seen. */
  private int root(Connection connection) throws SQLException {
    String query =
        "SELECT PAGE_NO FROM "
            + Dialect.of(connection).dictionary("INDEXES")
            + " WHERE SPACE = ? AND BINARY NAME = ?";
    // In a shared tablespace, other tables have indexes of this name too.
    return Sql.list(connection, query, row -> row.getInt(1), space, name.index()).stream()
        .filter(seen::has)
        .findFirst()
        .orElse(-1);
  }
}
