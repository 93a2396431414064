package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import org.leafbench.engine.postgres.internal.connect.TimeLimits;

/**
 * Sees to it that a command waits once for a locked table, and not once for each of its indexes.
 * The others are still tried, since the lock may have been on one index alone.
 */
final class LockedTables {
  private static final String LOCKED = "55P03";

  /** After so many, someone has locked the whole database, and waiting longer will not help. */
  private static final int MOST_FULL_WAITS = 3;

  private static final long BRIEF_MILLIS = 10;

  private final Set<Long> locked = new HashSet<>();

  /** Queries on one table. */
  interface Work<T> {
    T run() throws SQLException;
  }

  /** Returns the limits for a transaction on a table. */
  TimeLimits limitsOn(long table, TimeLimits usual) {
    boolean brief = locked.contains(table) || locked.size() >= MOST_FULL_WAITS;
    return brief ? usual.withLockLimit(BRIEF_MILLIS) : usual;
  }

  <T> T use(long table, Work<T> work) throws SQLException {
    try {
      return work.run();
    } catch (SQLException e) {
      if (LOCKED.equals(e.getSQLState())) {
        locked.add(table);
      }
      throw e;
    }
  }
}
