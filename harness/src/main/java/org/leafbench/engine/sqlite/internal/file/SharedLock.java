package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;

/**
 * SQLite's SHARED lock on a database, taken without SQLite. While it is held, no other process can
 * remove the {@code -wal} and {@code -shm} files or change the journal mode.
 */
final class SharedLock {
  private static final long PENDING_BYTE = 0x4000_0000;
  private static final long SHARED_FIRST = PENDING_BYTE + 2;
  private static final long SHARED_BYTES = 510;
  private static final long PAUSE_NANOS = 2_000_000;

  private final FileChannel file;
  private @Nullable FileLock held;

  SharedLock(FileChannel file) {
    this.file = file;
  }

  void take() throws IOException, SQLException {
    long started = System.nanoTime();
    while (held == null) {
      // A writer that waits for readers to leave holds the pending byte, and goes first.
      try (FileLock turn = file.tryLock(PENDING_BYTE, 1, true)) {
        held = turn == null ? null : file.tryLock(SHARED_FIRST, SHARED_BYTES, true);
      }
      if (held == null) {
        if (System.nanoTime() - started > Pools.CONNECT_TIMEOUT.toNanos()) {
          throw new SQLException(
              "The database is locked by another program. Try again later, or inspect a copy.");
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  void release() throws IOException {
    if (held != null) {
      held.release();
      held = null;
    }
  }
}
