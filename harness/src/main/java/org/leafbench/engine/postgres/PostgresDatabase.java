package org.leafbench.engine.postgres;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.leafbench.engine.Database;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Tree;
import org.leafbench.policy.Postgres;

/** Scratch tables on a PostgreSQL server. The tree is a table's primary key index. */
final class PostgresDatabase implements Database {
  private final HikariDataSource pool;
  private final Settings settings;
  private final String version;
  private final String pageStats;
  private final int fillFactor;

  PostgresDatabase(HikariDataSource pool, Settings settings, String version, String pageStats) {
    this.pool = pool;
    this.settings = settings;
    this.version = version;
    this.pageStats = pageStats;
    this.fillFactor = Postgres.fillFactorOf(settings.choice());
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public Tree createTree() throws SQLException {
    return new Table()
        .create(
            "BIGINT PRIMARY KEY WITH (fillfactor = " + fillFactor + ")",
            "TEXT",
            "WITH (autovacuum_enabled = off)");
  }

  /** The first leaf is the rightmost, which has an entry where every other has its high key. */
  @Override
  public int measureCapacity() throws SQLException {
    return Database.super.measureCapacity() - 1;
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return twin(capacity, fillFactor);
  }

  static Optional<Twin> twin(int capacity, int fillFactor) {
    return Optional.of(
        new Twin(
            fillFactor == Postgres.DEFAULT_FILL_FACTOR
                ? "postgres"
                : "postgres:fillfactor=" + fillFactor,
            new Postgres(capacity, fillFactor),
            "With a unique key of one column, PostgreSQL splits every leaf but the rightmost in the"
                + " middle, as the paper's model does."));
  }

  @Override
  public void close() {
    pool.close();
  }

  private record Page(long next, int keys) {}

  private final class Table extends ScratchTable {
    private final LongAdder lockWaits = new LongAdder();

    Table() {
      super(PostgresDatabase.this.pool, settings.rowBytes());
    }

    /** PostgreSQL has no count of lock waits, but it will tell a session of each of its own. */
    @Override
    protected void beforeInserts(Connection connection) throws SQLException {
      if (settings.writers() > 1) {
        try (Statement statement = connection.createStatement()) {
          statement.execute(
              "SET LOCAL log_lock_waits = on; SET LOCAL deadlock_timeout = 1; SET LOCAL lc_messages"
                  + " = 'C'; SET LOCAL client_min_messages = log");
        }
      }
    }

    @Override
    protected void afterBatch(Statement insert) throws SQLException {
      for (SQLWarning note = insert.getWarnings(); note != null; note = note.getNextWarning()) {
        if (String.valueOf(note.getMessage()).contains(" acquired ")) {
          lockWaits.increment();
        }
      }
      insert.clearWarnings();
    }

    @Override
    public OptionalLong lockWaits() {
      return OptionalLong.of(lockWaits.sum());
    }

    @Override
    public int[] leafSizes() throws SQLException {
      Map<Long, Page> pages = new HashMap<>();
      long[] leftmost = {0};
      try (Connection connection = pool.getConnection()) {
        Sql.each(
            connection,
            """
            SELECT blkno, btpo_prev, btpo_next, live_items
            FROM generate_series(
                   1, (pg_relation_size(?::regclass) / current_setting('block_size')::int)::int - 1) block,
                 %s(?, block)
            WHERE type = 'l'
            """
                .formatted(pageStats),
            row -> {
              long next = row.getLong(3);
              pages.put(row.getLong(1), new Page(next, row.getInt(4) - (next == 0 ? 0 : 1)));
              if (row.getLong(2) == 0) {
                leftmost[0] = row.getLong(1);
              }
            },
            name + "_pkey",
            name + "_pkey");
      }
      IntStream.Builder sizes = IntStream.builder();
      for (Page page = pages.get(leftmost[0]); page != null; page = pages.get(page.next())) {
        sizes.add(page.keys());
      }
      return sizes.build().toArray();
    }
  }
}
