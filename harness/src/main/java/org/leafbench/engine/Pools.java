package org.leafbench.engine;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.metrics.micrometer.MicrometerMetricsTrackerFactory;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Properties;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens HikariCP pools the way every SQL engine wants them. */
public final class Pools {
  /** How long a connection may take to open. */
  public static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  /** How long a server may take to answer one statement of a run. */
  public static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(30);

  /** How long a server may take to read through one index. */
  public static final Duration SCAN_TIMEOUT = Duration.ofMinutes(10);

  private Pools() {}

  /**
   * Opens a pool whose connections do not auto-commit and whose metrics carry the engine's name.
   *
   * @param adjust has the last word on the configuration
   */
  public static HikariDataSource open(String url, Settings settings, Consumer<HikariConfig> adjust)
      throws SQLException {
    return Hikari.open(url, settings, adjust);
  }

  /** Opens one connection without a pool, and explains a failure as {@link #open} does. */
  public static Connection connect(String url, Properties properties) throws SQLException {
    try {
      return DriverManager.getConnection(url, properties);
    } catch (SQLException e) {
      throw cannotConnect(url, e);
    }
  }

  /** Tells whether a connection broke or its server is going down: SQL states 08 and 57P. */
  public static boolean isLost(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof SQLTransientConnectionException
            || (failure instanceof SQLException sql
                && String.valueOf(sql.getSQLState()).matches("(08|57P).*"))
            || isLost(failure.getCause()));
  }

  private static SQLException cannotConnect(String url, SQLException cause) {
    String state = String.valueOf(cause.getSQLState());
    // 08004 is PostgreSQL's state for a password that was asked for and not given.
    String cure =
        state.startsWith("28") || state.equals("08004")
            ? "Check the user in --url, and " + JdbcUrl.PASSWORD_VARIABLE + "."
            : "Check --url, and that the database is there.";
    String reason = String.valueOf(cause.getMessage()).replaceAll("\\.?\\s*$", "");
    if (reason.matches("(?s).*(PKIX|SSL|ssl not enabled|[Cc]ertificate).*")) {
      cure = "Check the server's TLS against the settings in the address and the client's files.";
    }
    return new SQLException("Cannot connect to " + url + ": " + reason + ". " + cure, state, cause);
  }

  /** A class of its own, so that the rest of Pools loads without HikariCP. */
  private static final class Hikari {
    static HikariDataSource open(String url, Settings settings, Consumer<HikariConfig> adjust)
        throws SQLException {
      HikariConfig config = new HikariConfig();
      config.setJdbcUrl(url);
      config.setPoolName(settings.choice().toString());
      config.setAutoCommit(false);
      config.setMinimumIdle(1);
      config.setMaximumPoolSize(settings.connections());
      config.setConnectionTimeout(CONNECT_TIMEOUT.toMillis());
      // An embedded database ends with its last connection, so none is retired for its age.
      config.setMaxLifetime(0);
      config.setMetricsTrackerFactory(new MicrometerMetricsTrackerFactory(settings.registry()));
      adjust.accept(config);
      try {
        return new HikariDataSource(config);
      } catch (HikariPool.PoolInitializationException e) {
        throw cannotConnect(
            url,
            e.getCause() instanceof SQLException cause
                ? cause
                : new SQLException(e.getMessage(), e));
      }
    }
  }
}
