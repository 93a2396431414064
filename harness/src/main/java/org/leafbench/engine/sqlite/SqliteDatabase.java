package org.leafbench.engine.sqlite;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.leafbench.engine.Database;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Tree;
import org.leafbench.policy.Sqlite;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Scratch files for SQLite. A file has one writer, so trees that grow at once each have their own.
 */
final class SqliteDatabase implements Database {
  private static final int CACHE_KIB = 64 * 1024;

  private final Settings settings;
  private final SQLiteConfig config = new SQLiteConfig();
  private final ScratchFolder folder = new ScratchFolder();
  private final List<HikariDataSource> files = new ArrayList<>();
  private final Queue<HikariDataSource> idle = new ConcurrentLinkedQueue<>();

  SqliteDatabase(Settings settings, int pageBytes) throws SQLException {
    this.settings = settings;
    config.setPageSize(pageBytes);
    config.setCacheSize(-CACHE_KIB);
    config.setJournalMode(SQLiteConfig.JournalMode.MEMORY);
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    config.setGetGeneratedKeys(false);
  }

  @Override
  public String version() {
    return "sqlite-jdbc " + SQLiteJDBCLoader.getVersion();
  }

  @Override
  public Tree createTree() throws SQLException {
    HikariDataSource file = takeFile();
    return new ScratchTable(file, settings.rowBytes()) {
      @Override
      public int[] leafSizes() throws SQLException {
        IntStream.Builder sizes = IntStream.builder();
        try (Connection connection = pool.getConnection()) {
          // dbstat walks a tree depth first, which is key order.
          Sql.each(
              connection,
              "SELECT ncell FROM dbstat WHERE name = ? AND pagetype = 'leaf'",
              row -> sizes.add(row.getInt(1)),
              name);
        }
        return sizes.build().toArray();
      }

      @Override
      public void close() throws SQLException {
        super.close();
        idle.add(file);
      }
    }.create("INTEGER PRIMARY KEY", "TEXT", "");
  }

  private synchronized HikariDataSource takeFile() throws SQLException {
    HikariDataSource file = idle.poll();
    if (file == null) {
      int number = files.size() + 1;
      file =
          Pools.open(
              "jdbc:sqlite:" + folder.resolve(number + ".db").toUri(),
              settings.withConnections(1),
              pool -> {
                pool.setPoolName(settings.choice() + "-" + number);
                pool.setDataSourceProperties(config.toProperties());
              });
      files.add(file);
    }
    return file;
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return Optional.of(
        new Twin(
            "sqlite",
            new Sqlite(capacity),
            "SQLite moves keys among three siblings before it adds a leaf, so it has no cliff."));
  }

  @Override
  public synchronized void close() throws SQLException {
    try (folder) {
      files.forEach(HikariDataSource::close);
    }
  }
}
