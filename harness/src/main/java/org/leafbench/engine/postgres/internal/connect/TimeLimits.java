package org.leafbench.engine.postgres.internal.connect;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.leafbench.engine.Sql;

/**
 * The time-outs that a session has from its role, its database or the server, in milliseconds. As
 * on the server, 0 is none.
 */
public record TimeLimits(long statementMillis, long lockMillis) {
  /** Below this wait, DDL that queues behind us is not held up noticeably either. */
  private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(1);

  /** It runs before any transaction of ours has set the search path. */
  private static final String SETTING =
      "SELECT setting FROM pg_catalog.pg_settings WHERE name OPERATOR(pg_catalog.=) ?";

  public static TimeLimits of(Connection connection) throws SQLException {
    return new TimeLimits(
        Sql.number(connection, SETTING, "statement_timeout"),
        Sql.number(connection, SETTING, "lock_timeout"));
  }

  public TimeLimits withoutStatementLimit() {
    return new TimeLimits(0, lockMillis);
  }

  /** Returns limits under which no wait for a lock is longer than this. */
  public TimeLimits withLockLimit(long millis) {
    return new TimeLimits(statementMillis, shorter(lockMillis, millis));
  }

  /** Returns what one statement may take of the time that is left. */
  long forStatement(long leftMillis) {
    return shorter(statementMillis, Math.min(leftMillis, Integer.MAX_VALUE));
  }

  long forLock() {
    return shorter(lockMillis, LOCK_TIMEOUT.toMillis());
  }

  private static long shorter(long sessions, long ours) {
    return sessions == 0 ? ours : Math.min(sessions, ours);
  }
}
