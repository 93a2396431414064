package org.leafbench.engine.h2.internal.scratch;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.UUID;
import org.h2.engine.Constants;
import org.h2.jdbcx.JdbcDataSource;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.internal.twin.H2Metering;
import org.leafbench.engine.h2.internal.twin.H2Twin;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.policy.Even;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/** An H2 database that is used through SQL. */
public final class H2Database implements TypedDatabase {
  static final String FILE_NAME = "h2";

  /** Leaves closing to us on Ctrl-C, and skips work that a scratch database has no use for. */
  private static final String OPTIONS =
      ";DB_CLOSE_ON_EXIT=FALSE;ANALYZE_AUTO=0;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=60000;MAX_COMPACT_TIME=0";

  private final HikariDataSource pool;
  private final Settings settings;
  private final String options;
  private final @Nullable ScratchFolder folder;
  private boolean writesOnTime = true;

  /**
   * Opens a database in the folder, which it takes over, or in memory if there is none.
   *
   * @param options further settings of H2, each after a semicolon
   */
  public H2Database(Settings settings, String options, @Nullable ScratchFolder folder)
      throws SQLException {
    this(settings, options, folder, "");
  }

  /** Adds a suffix to the pool's name, since two pools cannot share their metrics. */
  private H2Database(
      Settings settings, String options, @Nullable ScratchFolder folder, String suffix)
      throws SQLException {
    this.settings = settings;
    this.options = options;
    this.folder = folder;
    String place =
        folder == null ? "mem:" + UUID.randomUUID() : "file:" + folder.resolve(FILE_NAME);
    // By its URL alone, the pool would find the unpatched H2 from any class loader.
    JdbcDataSource source = new JdbcDataSource();
    source.setURL("jdbc:h2:" + place + OPTIONS + options);
    try {
      this.pool =
          Pools.open(
              source.getURL(),
              settings,
              config -> {
                config.setDataSource(source);
                config.setPoolName(config.getPoolName() + suffix);
              });
    } catch (SQLException e) {
      try (folder) {
        throw e;
      }
    }
  }

  @Override
  public String version() {
    return "H2 " + Constants.VERSION;
  }

  @Override
  public H2Table createTree(TypedKeys keys) throws SQLException {
    if (folder != null && byteTwin().capacity(keys).isEmpty()) {
      stopTimedWrites();
    }
    return H2Table.create(pool, settings, keys);
  }

  /** A table whose cost is measured gets a database of its own, so that no other disturbs it. */
  @Override
  public H2Table createTree(TypedKeys keys, Metering metering) throws SQLException {
    if (folder == null || !metering.isOn()) {
      return createTree(keys);
    }
    H2Database alone = new H2Database(settings, options, new ScratchFolder(), "-cost");
    try {
      H2Table table = H2Table.create(alone.pool, settings, keys);
      table.measure(new H2Metering(metering), alone);
      return table;
    } catch (SQLException | RuntimeException e) {
      try (alone) {
        throw e;
      }
    }
  }

  /**
   * An insert that meets H2's timed write starts again, and its key enters the {@code RunningMean}
   * twice. Where keys differ in size, the leaves would then depend on the clock. H2 still writes
   * whenever enough pages have changed.
   */
  private synchronized void stopTimedWrites() throws SQLException {
    if (writesOnTime) {
      try (Connection connection = pool.getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute("SET WRITE_DELAY " + Integer.MAX_VALUE);
        connection.commit();
      }
      writesOnTime = false;
    }
  }

  @Override
  public H2Twin byteTwin() {
    return new H2Twin(folder != null, settings.rowBytes());
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return Optional.of(new Twin(H2Twin.POLICY, new Even(capacity)));
  }

  @Override
  public void close() throws SQLException {
    try (folder) {
      pool.close();
    }
  }
}
