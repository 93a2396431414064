package org.leafbench.engine.postgres.internal.scratch;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import javax.sql.DataSource;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.twin.IndexTraits;
import org.leafbench.engine.postgres.internal.twin.PostgresTwin;
import org.leafbench.engine.postgres.internal.twin.ServerRules;
import org.leafbench.policy.Postgres;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Scratch tables on a PostgreSQL server. The tree is a table's one index. */
public final class PostgresDatabase implements TypedDatabase {
  private final HikariDataSource pool;
  private final Settings settings;
  private final String version;
  private final Extensions server;
  private final ServerRules rules;
  private final PageFormat format;

  /** Refuses a server whose pages this user cannot read. */
  public PostgresDatabase(HikariDataSource pool, Settings settings) throws SQLException {
    this.pool = pool;
    this.settings = settings;
    try (Connection connection = pool.getConnection()) {
      version = Sql.version(connection);
      server = Extensions.find(connection);
      server.requirePageStats();
      rules = askRules(connection, server);
      int pageBytes = (int) Sql.number(connection, "SELECT current_setting('block_size')::int");
      format = new PageFormat(pageBytes, Postgres.fillFactorOf(settings.choice()));
    }
  }

  @Override
  public String version() {
    return version;
  }

  @Override
  public TypedTree createTree(TypedKeys keys) throws SQLException {
    return table(pool, keys).create();
  }

  @Override
  public TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException {
    if (!metering.isOn()) {
      return createTree(keys);
    }
    PostgresTable table = table(pool, keys).create();
    MeteredTable metered = new MeteredTable(table, settings.writers());
    try {
      if (metering.countsReads()) {
        int pages = (int) Math.min(metering.cachePages(format.pageBytes()), mostPages(keys));
        metered.countReads(
            new TemporaryCopy(pool, session -> table(session, keys), pages, rules.major()));
      }
      if (metering.countsWrites()) {
        metered.countWrites(new LoggedWrites(pool, table.name(), table.index(), rules.major()));
      }
      return metered;
    } catch (SQLException | RuntimeException e) {
      try (metered) {
        throw e;
      }
    }
  }

  /**
   * The server sets memory aside for every frame, so a cache is cut to what the rows could ever
   * fill: a leaf, an inner page and a block for each, its payload, and a little for the maps.
   */
  private long mostPages(TypedKeys keys) {
    return 1000 + keys.size() * (4L + settings.rowBytes() / format.pageBytes());
  }

  private PostgresTable table(DataSource sessions, TypedKeys keys) {
    return new PostgresTable(sessions, settings, server, format, keys);
  }

  /** The superuser that the constructor asks for may also start a checkpoint and read the log. */
  @Override
  public void checkMetering(Metering metering) throws SQLException {
    byteTwin().checkMetering(metering);
    try (Connection connection = pool.getConnection()) {
      if (metering.countsReads()) {
        TemporaryCopy.requireOwnSession(connection);
      }
      if (metering.countsWrites()) {
        WalFiles.requireReadable(connection);
      }
    }
  }

  /** The first leaf is the rightmost, which has an entry where every other has its high key. */
  @Override
  public int measureCapacity() throws SQLException {
    return TypedDatabase.super.measureCapacity() - 1;
  }

  @Override
  public Optional<Twin> twin(int capacity) {
    return Optional.of(byteTwin().byCount(capacity));
  }

  @Override
  public PostgresTwin byteTwin() {
    return new PostgresTwin(format, settings.rowBytes(), rules, IndexTraits.USUAL);
  }

  @Override
  public void close() {
    pool.close();
  }

  /**
   * The catalog looks the same whether or not a server merges {@code char(N)}, so this asks an
   * empty index, in a transaction that it rolls back.
   */
  private static ServerRules askRules(Connection connection, Extensions server)
      throws SQLException {
    int major = server.serverVersion() / 10_000;
    String hints = "SELECT count(*) FROM pg_settings WHERE name IN (?, ?) AND setting = 'on'";
    boolean logsHints = Sql.number(connection, hints, "data_checksums", "wal_log_hints") > 0;
    if (major < 13) {
      return new ServerRules(major, false, logsHints);
    }
    String name = ScratchTable.uniqueName();
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE " + name + " (k char(1) COLLATE \"C\" PRIMARY KEY)");
      // An old pageinspect on an upgraded server lacks this column.
      String refusals =
          "SELECT count(*) FROM %s.bt_metap(?) meta WHERE to_jsonb(meta) ->> 'allequalimage' ="
              + " 'false'";
      return new ServerRules(
          major,
          Sql.number(connection, refusals.formatted(server.pageinspect()), name + "_pkey") == 0,
          logsHints);
    } finally {
      connection.rollback();
    }
  }
}
