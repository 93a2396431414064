package org.leafbench.engine.sqlite.internal.scratch;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.twin.SqliteTwin;
import org.leafbench.policy.Sqlite;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Scratch files for SQLite. A file has one writer, so trees that grow at once each have their own.
 */
public final class SqliteDatabase implements TypedDatabase {
  private static final int CACHE_KIB = 64 * 1024;

  private final Settings settings;
  private final PageFormat layout;

  private final ScratchFolder folder = new ScratchFolder();
  private final List<HikariDataSource> files = new ArrayList<>();
  private final Queue<HikariDataSource> idle = new ConcurrentLinkedQueue<>();
  private final Queue<HikariDataSource> idleWithLog = new ConcurrentLinkedQueue<>();

  public SqliteDatabase(Settings settings, PageFormat layout) throws SQLException {
    this.settings = settings;
    this.layout = layout;
  }

  /** A file whose writes are counted is put in WAL mode, which it remembers. */
  private SQLiteConfig config(boolean logged) {
    SQLiteConfig config = new SQLiteConfig();
    config.setPageSize(layout.pageBytes());
    config.setCacheSize(-CACHE_KIB);
    if (!logged) {
      config.setJournalMode(SQLiteConfig.JournalMode.MEMORY);
    }
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    config.setGetGeneratedKeys(false);
    return config;
  }

  @Override
  public String version() {
    return "sqlite-jdbc " + SQLiteJDBCLoader.getVersion();
  }

  @Override
  public TypedTree createTree(TypedKeys keys) throws SQLException {
    return createTree(keys, Metering.NONE);
  }

  @Override
  public TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException {
    boolean logged = metering.countsWrites();
    HikariDataSource file = takeFile(logged);
    return new SqliteTable(
            file, layout, settings.rowBytes(), keys, metering, () -> idle(logged).add(file))
        .create();
  }

  private Queue<HikariDataSource> idle(boolean logged) {
    return logged ? idleWithLog : idle;
  }

  private synchronized HikariDataSource takeFile(boolean logged) throws SQLException {
    HikariDataSource file = idle(logged).poll();
    if (file == null) {
      int number = files.size() + 1;
      file =
          Pools.open(
              "jdbc:sqlite:" + folder.resolve(number + ".db").toUri(),
              settings.withConnections(1),
              pool -> {
                pool.setPoolName(settings.choice() + "-" + number);
                pool.setDataSourceProperties(config(logged).toProperties());
                // Closing the connection would remove the log that is being read.
                pool.setMaxLifetime(0);
                pool.setIdleTimeout(0);
              });
      files.add(file);
    }
    return file;
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return Optional.of(new Twin(SqliteTwin.POLICY, new Sqlite(capacity), SqliteTwin.SHARES));
  }

  @Override
  public ByteTwin byteTwin() {
    return new SqliteTwin(layout, settings.rowBytes());
  }

  @Override
  public synchronized void close() throws SQLException {
    try (folder) {
      files.forEach(HikariDataSource::close);
    }
  }
}
