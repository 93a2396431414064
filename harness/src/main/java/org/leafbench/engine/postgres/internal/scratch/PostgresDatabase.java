package org.leafbench.engine.postgres.internal.scratch;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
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
    return new PostgresTable(pool, settings, server, format, keys).create();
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
    if (server.serverVersion() < 130_000) {
      return new ServerRules(true, true, false);
    }
    String name = ScratchTable.uniqueName();
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE " + name + " (k char(1) COLLATE \"C\" PRIMARY KEY)");
      // An old pageinspect on an upgraded server lacks this column.
      String refusals =
          "SELECT count(*) FROM %s.bt_metap(?) meta WHERE to_jsonb(meta) ->> 'allequalimage' ="
              + " 'false'";
      return new ServerRules(
          false,
          server.serverVersion() < 140_000,
          Sql.number(connection, refusals.formatted(server.pageinspect()), name + "_pkey") == 0);
    } finally {
      connection.rollback();
    }
  }
}
