package org.leafbench.engine.mariadb;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.leafbench.engine.Sql;

/**
 * Reads one index from {@code INNODB_BUFFER_PAGE}, which shows only the pages that are cached. One
 * connection scans the index while another keeps looking, so the index need not fit in the pool.
 */
final class BufferPool {
  /** Scans are dear on a user's server. A scratch table gets more: other cells evict its pages. */
  private static final int MOST_SCANS = 5;

  private static final int MOST_SCRATCH_SCANS = 20;
  private static final int NEEDS_PRIVILEGE = 1227;
  private static final int CLUSTERED = 1;

  /** Where connections come from. */
  interface Connections {
    Connection open() throws SQLException;
  }

  private final Connections connections;
  private final IndexName name;

  /** A frame that is being reused can show this index's name with another table's space. */
  private final Map<Long, CachedPages> bySpace = new HashMap<>();

  private CachedPages seen = new CachedPages();
  private long space;
  private boolean clustered;

  BufferPool(Connections connections, IndexName name) {
    this.connections = connections;
    this.name = name;
  }

  static void requireRight(Connection connection) throws SQLException {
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

  static String account(Connection connection) throws SQLException {
    String account = Sql.list(connection, "SELECT CURRENT_USER()", row -> row.getString(1)).get(0);
    int at = account.lastIndexOf('@');
    return IndexName.quote(account.substring(0, at))
        + "@"
        + IndexName.quote(account.substring(at + 1));
  }

  /** Finds the leaves. If the number of rows is known, a fully cached index needs no scan. */
  CachedPages.Leaves leaves(OptionalLong knownRows) throws SQLException {
    try (Connection connection = connections.open()) {
      if (knownRows.isPresent()) {
        return scratchLeaves(connection, knownRows.getAsLong());
      }
      for (int scans = 1; ; scans++) {
        long before = seen.changes();
        CachedPages.Leaves leaves = classify(connection, scan(connection));
        if (leaves.exact() || scans == MOST_SCANS || (leaves.whole() && seen.changes() == before)) {
          return leaves;
        }
      }
    }
  }

  /** Nothing is ever deleted from a scratch table, so its leaves must hold exactly its rows. */
  private CachedPages.Leaves scratchLeaves(Connection connection, long rows) throws SQLException {
    look(connection);
    for (int scans = 0; ; scans++) {
      CachedPages.Leaves leaves = classify(connection, rows);
      boolean exact = leaves.exact() && leaves.records() == rows;
      if (exact || scans == MOST_SCRATCH_SCANS) {
        return new CachedPages.Leaves(leaves.pages(), leaves.whole(), exact);
      }
      scan(connection);
    }
  }

  /** Tells whether the index holds the rows themselves. Known once the leaves were found. */
  boolean isClustered() {
    return clustered;
  }

  /** Returns the rows. After a scan that brought nothing new, the next one checks the old. */
  private long scan(Connection looker) throws SQLException {
    long before = seen.changes();
    long rows = scanWhileLooking(looker);
    if (seen.changes() == before) {
      seen.doubt();
    }
    return rows;
  }

  private long scanWhileLooking(Connection looker) throws SQLException {
    FutureTask<Long> scan =
        new FutureTask<>(
            () -> {
              try (Connection scanner = connections.open()) {
                return Sql.number(scanner, name.scan());
              }
            });
    Thread scanning = new Thread(scan, "innodb-scan");
    scanning.setDaemon(true);
    scanning.start();
    boolean done;
    do {
      done = scan.isDone();
      look(looker);
    } while (!done);
    try {
      return scan.get();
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

  private CachedPages.Leaves classify(Connection connection, long rows) throws SQLException {
    int[] root = {-1};
    Sql.each(
        connection,
        "SELECT PAGE_NO, TYPE FROM "
            + Dialect.of(connection).dictionary("INDEXES")
            + " WHERE SPACE = ? AND BINARY NAME = ?",
        row -> {
          // In a shared tablespace, other tables have indexes of this name too.
          if (seen.has(row.getInt(1))) {
            root[0] = row.getInt(1);
            clustered = (row.getInt(2) & CLUSTERED) != 0;
          }
        },
        space,
        name.index());
    return seen.leaves(rows, clustered, root[0]);
  }
}
