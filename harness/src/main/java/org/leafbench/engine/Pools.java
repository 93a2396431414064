package org.leafbench.engine;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.metrics.micrometer.MicrometerMetricsTrackerFactory;
import com.zaxxer.hikari.pool.HikariPool;
import java.sql.SQLException;

/** Opens HikariCP pools the way every SQL engine wants them. */
public final class Pools {
  private Pools() {}

  /**
   * Opens a pool whose connections do not auto-commit and whose metrics carry the engine's name.
   */
  public static HikariDataSource open(String url, Settings settings) throws SQLException {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setPoolName(settings.choice().toString());
    config.setAutoCommit(false);
    config.setMinimumIdle(1);
    config.setMaximumPoolSize(settings.connections());
    // An embedded database ends with its last connection, so none is retired for its age.
    config.setMaxLifetime(0);
    config.setMetricsTrackerFactory(new MicrometerMetricsTrackerFactory(settings.registry()));
    try {
      return new HikariDataSource(config);
    } catch (HikariPool.PoolInitializationException e) {
      throw e.getCause() instanceof SQLException cause
          ? cause
          : new SQLException(e.getMessage(), e);
    }
  }
}
