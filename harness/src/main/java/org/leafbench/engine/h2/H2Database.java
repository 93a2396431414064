package org.leafbench.engine.h2;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import org.h2.engine.Constants;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Tree;
import org.leafbench.policy.Even;
import org.leafbench.workloads.Keys;

/** An H2 database that is used through SQL. */
final class H2Database implements Database {
  /** Leaves closing to us on Ctrl-C, and skips work that a scratch database has no use for. */
  private static final String OPTIONS =
      ";DB_CLOSE_ON_EXIT=FALSE;ANALYZE_AUTO=0;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=60000;MAX_COMPACT_TIME=0";

  private final HikariDataSource pool;
  private final Settings settings;
  private final @Nullable ScratchFolder folder;

  /** Opens a database in the folder, which it takes over, or in memory if there is none. */
  H2Database(Settings settings, @Nullable ScratchFolder folder) throws SQLException {
    this.settings = settings;
    this.folder = folder;
    String place = folder == null ? "mem:" + UUID.randomUUID() : "file:" + folder.resolve("h2");
    try {
      this.pool = Pools.open("jdbc:h2:" + place + OPTIONS, settings, config -> {});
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
  public Tree createTree() throws SQLException {
    ThreadWaits waits = new ThreadWaits(settings);
    return new ScratchTable(pool, settings.rowBytes()) {
      @Override
      public void insert(Keys keys, int from, int to) throws SQLException {
        waits.during(() -> super.insert(keys, from, to));
      }

      @Override
      public OptionalLong lockWaits() {
        return waits.count();
      }

      @Override
      public int[] leafSizes() throws SQLException {
        try (Connection connection = pool.getConnection()) {
          return H2Pages.leafSizes(connection, name);
        }
      }
    }.create("BIGINT PRIMARY KEY", "VARCHAR", "");
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return Optional.of(new Twin("even", new Even(capacity)));
  }

  @Override
  public void close() throws SQLException {
    try (folder) {
      pool.close();
    }
  }
}
