package org.leafbench.engine.postgres.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.leafbench.engine.Sql;
import org.leafbench.simulator.internal.cost.Cost;

/** What one index adds to the server's log, and the pages that those records change. */
final class LoggedWrites {
  private static final Duration LONGEST_CHECKPOINT = Duration.ofHours(1);

  /** A checkpoint of the server's own takes far longer than this to remove a file. */
  private static final Duration BETWEEN_READINGS = Duration.ofSeconds(1);

  private final DataSource pool;
  private final String table;
  private final WalRecord.File file;
  private final WalFiles log;
  private final Set<String> notes = new LinkedHashSet<>();

  /** The blocks that have changed since our last checkpoint. */
  private final BitSet changed = new BitSet();

  private volatile long lastReading = System.nanoTime();
  private long bytes;
  private long pages;
  private long extraImages;
  private boolean isLost;

  LoggedWrites(DataSource pool, String table, String index, int major) throws SQLException {
    this.pool = pool;
    this.table = table;
    try (Connection connection = pool.getConnection()) {
      String database = "SELECT oid::bigint FROM pg_database WHERE datname = current_database()";
      String node = "SELECT pg_relation_filenode(?::regclass)::bigint";
      file =
          new WalRecord.File(
              (int) Sql.number(connection, database),
              (int) Sql.number(connection, node, index),
              major);
      log = new WalFiles(connection);
      if (Sql.number(connection, "SELECT current_setting('full_page_writes')::boolean::int") == 0) {
        notes.add("The server has full_page_writes off, and the twin counts page images.");
      }
    }
  }

  /** Reads the log if it is time to, before the server can remove any of it. */
  void keepUp() throws SQLException {
    if (System.nanoTime() - lastReading > BETWEEN_READINGS.toNanos()) {
      lastReading = System.nanoTime();
      read();
    }
  }

  /** No one writes to the index meanwhile, so the log of that time can be skipped. */
  synchronized void checkpoint() throws SQLException {
    read();
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      connection.setNetworkTimeout(Runnable::run, (int) LONGEST_CHECKPOINT.toMillis());
      statement.execute("CHECKPOINT");
      log.skipToEnd(connection);
    }
    changed.clear();
  }

  /** Returns the pages written and the log's bytes. */
  synchronized Cost cost() throws SQLException {
    read();
    if (isLost) {
      return Cost.NONE.withNote(
          "Another checkpoint removed a part of the WAL before it was read. Raise max_wal_size, or"
              + " use a quieter server.");
    }
    Cost cost = new Cost(pages, null, bytes, List.copyOf(notes));
    return extraImages == 0
        ? cost
        : cost.withNote(
            "Another checkpoint came between two of the run's, and added page images to the log.");
  }

  private synchronized void read() throws SQLException {
    if (isLost) {
      return;
    }
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      long end = WalFiles.end(connection);
      // Only the commit of a logged change makes the server write its log to the files.
      statement.execute(
          "SET LOCAL synchronous_commit = local; COMMENT ON TABLE "
              + table
              + " IS 'A scratch table of leafbench'");
      connection.commit();
      log.readTo(connection, end, this::add);
    } catch (WalFiles.RemovedException e) {
      isLost = true;
    }
    lastReading = System.nanoTime();
  }

  private void add(WalRecord record) {
    List<WalRecord.Change> changes = record.changesTo(file);
    if (changes.isEmpty() && !record.recyclesPageOf(file)) {
      return;
    }
    bytes += record.bytes();
    for (WalRecord.Change change : changes) {
      if (change.isCompressed()) {
        notes.add("The server compresses page images (wal_compression), and the twin does not.");
      }
      if (!changed.get(change.block())) {
        changed.set(change.block());
        pages++;
      } else if (change.hasImage()) {
        extraImages++;
      }
    }
  }
}
