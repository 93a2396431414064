package org.leafbench.engine.mariadb.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.Words;

/** Measures a scratch table's cost by the counters of the whole server. InnoDB has no others. */
final class ServerCounters {
  /** Other work is pointed out once it has as many rows as one in so many of the run's own. */
  private static final int TOLERANCE = 100;

  private final DataSource pool;
  private final Dialect dialect;
  private final Metering metering;
  private final Reading start;

  /** The rows that vacuums have scanned to watch the purge. */
  private long scanned;

  private record Reading(long written, long read, long log, long rowsChanged, long rowsRead) {}

  /** Work of our own that scans the index. */
  interface Scans {
    void run() throws SQLException;
  }

  /** Starts counting now. */
  ServerCounters(DataSource pool, Dialect dialect, Metering metering) throws SQLException {
    this.pool = pool;
    this.dialect = dialect;
    this.metering = metering;
    start = read();
  }

  private Reading read() throws SQLException {
    boolean maria = dialect == Dialect.MARIADB;
    try (Connection connection = pool.getConnection()) {
      long changed = 0;
      for (String counter :
          maria
              ? List.of("HANDLER_WRITE", "HANDLER_UPDATE", "HANDLER_DELETE")
              : List.of("INNODB_ROWS_INSERTED", "INNODB_ROWS_UPDATED", "INNODB_ROWS_DELETED")) {
        changed += dialect.status(connection, counter);
      }
      return new Reading(
          dialect.status(connection, "INNODB_PAGES_WRITTEN"),
          dialect.status(connection, "INNODB_PAGES_READ"),
          InnoDbStatus.of(connection).logPosition(),
          changed,
          dialect.status(connection, maria ? "ROWS_READ" : "INNODB_ROWS_READ"));
    }
  }

  /** Keeps the rows of these scans from being taken for other work. */
  void during(Scans scans) throws SQLException {
    long before = read().rowsRead();
    scans.run();
    scanned += read().rowsRead() - before;
  }

  /** Returns the cost of so many inserts and deletes, and of whatever else the server has done. */
  Cost cost(long inserts, long deletes) throws SQLException {
    Reading now = read();
    Cost cost =
        Cost.of(
                metering,
                now.written() - start.written(),
                now.read() - start.read(),
                now.log() - start.log())
            .withNote(
                "InnoDB's counters are server-wide, and include the undo log and the whole table.");
    // A delete reads its row.
    long foreign =
        Math.max(0, now.rowsChanged() - start.rowsChanged() - inserts - deletes)
            + Math.max(0, now.rowsRead() - start.rowsRead() - scanned - deletes);
    if (foreign * TOLERANCE > inserts + deletes) {
      cost =
          cost.withNote(
              "Other work on the server read or changed "
                  + Words.whole(foreign)
                  + " rows meanwhile.");
    }
    if (metering.countsReads()) {
      cost = underServersPool(cost);
    }
    return scanned > 0 && cost.pageReads() != null
        ? cost.withNote("The reads include each vacuum's scans of the index.")
        : cost;
  }

  /** No session can have a pool of its own, so reads are measured only for the server's. */
  private Cost underServersPool(Cost cost) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      int pageBytes = (int) Sql.number(connection, "SELECT @@innodb_page_size");
      long pages = Sql.number(connection, "SELECT @@innodb_buffer_pool_size") / pageBytes;
      return pages == metering.cachePages(pageBytes)
          ? cost
          : new Cost(cost.pageWrites(), null, cost.logBytes(), cost.notes())
              .withNote(
                  "The server's pool is "
                      + Words.bytes(pages * pageBytes)
                      + ", so reads are measured only with --cache "
                      + pages
                      + ".");
    }
  }
}
