package org.leafbench.engine.postgres.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.leafbench.engine.Sql;

/**
 * The server clears a deleted row only when no transaction can still see it, on whatever table that
 * one works. Waiting for this makes a run independent of other sessions.
 */
final class OlderTransactions {
  private static final int PAUSE_MILLIS = 5;

  /**
   * Names something that is as old as a transaction: a writer in any database, since each new
   * snapshot reaches back to it, a snapshot in this database or on a standby, or a replication
   * slot. The snapshot of a vacuum holds nothing back.
   */
  private static final String HOLDER =
      """
      WITH deleting AS (SELECT age((?::bigint % 4294967296)::text::xid) AS age)
      SELECT 'the transaction of process ' || pid FROM pg_stat_activity, deleting
      WHERE pid <> pg_backend_pid() AND (age(backend_xid) >= age
        OR age(backend_xmin) >= age AND coalesce(datname = current_database(), true)
          AND pid NOT IN (SELECT pid FROM pg_stat_progress_vacuum))
      UNION ALL
      SELECT 'the replication slot ' || slot_name FROM pg_replication_slots, deleting
      WHERE age(xmin) >= age
      UNION ALL
      SELECT 'a prepared or closing transaction' FROM deleting
      WHERE age((txid_snapshot_xmin(txid_current_snapshot()) % 4294967296)::text::xid) >= age
      """;

  private OlderTransactions() {}

  /** Returns when all that this committed transaction deleted can be cleared. */
  static void awaitPast(Connection connection, long transaction, Duration patience)
      throws SQLException {
    long start = System.nanoTime();
    while (true) {
      List<String> holders = Sql.list(connection, HOLDER, row -> row.getString(1), transaction);
      connection.commit();
      if (holders.isEmpty()) {
        return;
      }
      if (System.nanoTime() - start > patience.toNanos()) {
        throw new SQLException(
            "PostgreSQL cannot clear the deleted rows, because %s is older than the delete and has not ended in %d s. End it, or use a server with no long transactions."
                .formatted(holders.get(0), patience.toSeconds()));
      }
      try {
        Thread.sleep(PAUSE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new SQLException("Interrupted while waiting for " + holders.get(0), e);
      }
    }
  }
}
