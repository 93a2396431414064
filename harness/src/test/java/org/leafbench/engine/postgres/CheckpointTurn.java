package org.leafbench.engine.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;

/**
 * The sole right to start checkpoints on the tests' server. One from the other test JVM would add
 * page images to a log that is being measured, and making or dropping a database can start one.
 */
public final class CheckpointTurn implements AutoCloseable {
  private static final Duration BETWEEN_TRIES = Duration.ofMillis(20);

  private final Connection holder = Server.POSTGRES.connect();

  /** Asks again and again, since a statement that waited would hold back the other's vacuums. */
  public CheckpointTurn() throws SQLException {
    while (Sql.number(holder, "SELECT pg_try_advisory_lock(hashtext('checkpoints'))::int") == 0) {
      LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
    }
  }

  /** Runs statements that may start a checkpoint. */
  public static void execute(String... statements) throws SQLException {
    try (CheckpointTurn turn = new CheckpointTurn()) {
      Server.POSTGRES.execute(statements);
    }
  }

  @Override
  public void close() throws SQLException {
    holder.close();
  }
}
