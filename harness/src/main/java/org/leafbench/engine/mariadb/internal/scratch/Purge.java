package org.leafbench.engine.mariadb.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * Lets InnoDB purge a scratch table only at its vacuums. Purge never passes an open read view, so
 * one is <i>held</i> from the first delete after a vacuum until the next. It ends with its session.
 */
final class Purge implements AutoCloseable {
  /** How long purge may stand still behind a transaction that is not one of ours. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final Duration FIRST_PAUSE = Duration.ofMillis(5);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

  /** The tables of this process that hold purge back, each until its own next vacuum. */
  private static final Set<Purge> WRITING = ConcurrentHashMap.newKeySet();

  private final DataSource pool;
  private final IndexName index;
  private final boolean clustered;
  private boolean wakes;
  private @Nullable Connection holder;

  Purge(DataSource pool, IndexName index, boolean clustered, Dialect dialect) {
    this.pool = pool;
    this.index = index;
    this.clustered = clustered;
    this.wakes = dialect.letsPurgeSleep();
  }

  /** Does without the export that wakes purge, which would be one more checkpoint. */
  void neverWake() {
    wakes = false;
  }

  /** Keeps every delete from now on from being purged. */
  synchronized void hold() throws SQLException {
    if (holder == null) {
      holder = pool.getConnection();
      WRITING.add(this);
      try (Statement statement = holder.createStatement()) {
        statement.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        statement.execute("START TRANSACTION WITH CONSISTENT SNAPSHOT");
      }
    }
  }

  synchronized boolean isHeld() {
    return holder != null;
  }

  /** Lets purge go, and returns once the index has only so many entries. */
  void finish(long liveRows) throws SQLException {
    close();
    try (Connection connection = pool.getConnection()) {
      wake(connection);
      await(connection, liveRows);
    }
  }

  /** An export stops purge and starts it again. Without the right to one, a vacuum takes longer. */
  private void wake(Connection connection) throws SQLException {
    if (!wakes) {
      return;
    }
    try {
      TableExport.run(connection, index.rows());
    } catch (SQLException e) {
      if (!TableExport.isDenied(e)) {
        throw e;
      }
      wakes = false;
    }
  }

  /** Purge moves locks along with records, so a scan counts only if the next one agrees. */
  private void await(Connection connection, long liveRows) throws SQLException {
    LockingScan last = null;
    long stuckSince = System.nanoTime();
    for (long pause = FIRST_PAUSE.toMillis();
        ;
        pause = Math.min(2 * pause, LONGEST_PAUSE.toMillis())) {
      if (last == null || last.entries() != liveRows) {
        sleep(pause);
      }
      LockingScan scan = LockingScan.of(connection, index, clustered);
      boolean still =
          last != null && scan.leaves() == last.leaves() && scan.entries() == last.entries();
      if (still && scan.entries() == liveRows) {
        return;
      }
      if (!scan.equals(last) || !WRITING.isEmpty()) {
        stuckSince = System.nanoTime();
      } else if (System.nanoTime() - stuckSince > PATIENCE.toNanos()) {
        throw new SQLException(
            "InnoDB's purge has stood still for "
                + PATIENCE.toSeconds()
                + " s. It waits for the oldest transaction on the server: end that (see"
                + " information_schema.INNODB_TRX), or use --vacuum-every 0.");
      }
      last = scan;
    }
  }

  private static void sleep(long millis) throws SQLException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SQLException(e);
    }
  }

  /** Lets purge run freely again. */
  @Override
  public synchronized void close() throws SQLException {
    WRITING.remove(this);
    try (Connection held = holder) {
      holder = null;
      if (held != null) {
        held.rollback();
      }
    }
  }
}
