package org.leafbench.engine.mariadb;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IbdAddress;
import org.leafbench.engine.mariadb.internal.connect.MySqlAddress;
import org.leafbench.engine.mariadb.internal.connect.MySqlConnector;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.format.RowFormat;
import org.leafbench.engine.mariadb.internal.ibd.IbdInspector;
import org.leafbench.engine.mariadb.internal.live.InnoDbInspector;
import org.leafbench.engine.mariadb.internal.pool.BufferPool;
import org.leafbench.engine.mariadb.internal.scratch.InnoDbDatabase;
import org.leafbench.engine.mariadb.internal.twin.InnoDbTwin;

/** MariaDB by {@code --url}. Its option {@code row-format} is that of the table. */
public final class MariaDbEngine implements TypedEngine {
  /** Rows of one BIGINT in a page of 16 KiB. */
  private static final int USUAL_CAPACITY = 613;

  @Override
  public String name() {
    return "mariadb";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.URL, Flag.ROW_BYTES, Flag.WRITERS);
  }

  @Override
  public void check(Settings settings) {
    RowFormat.of(settings.choice());
  }

  @Override
  public String twinName() {
    return InnoDbTwin.NAME;
  }

  @Override
  public ByteTwin twin(Settings settings) {
    return InnoDbTwin.usual(Flavor.MARIADB, settings);
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(name(), OptionalLibrary.MARIADB, OptionalLibrary.HIKARI);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    requireLibraries();
    MySqlConnector connector = new MySqlConnector(settings.url(), Pools.ANSWER_TIMEOUT);
    Properties properties = connector.settledProperties();
    // Reading a tree that is larger than the buffer pool takes a second connection, and holding
    // purge back a third.
    HikariDataSource pool =
        Pools.open(
            connector.url(),
            settings.withConnections(3 * settings.connections()),
            config -> {
              config.setDataSourceProperties(properties);
              // MySQL has no bulk protocol, and would get a statement for every row.
              config.addDataSourceProperty("rewriteBatchedStatements", "true");
              // With both off, InnoDB sorts an empty table's first rows instead of inserting them.
              config.setConnectionInitSql(
                  "SET unique_checks = 1, foreign_key_checks = 1, " + Dialect.PLAIN_ANSWERS);
            });
    try (Connection connection = pool.getConnection()) {
      BufferPool.requireRight(connection);
      return new InnoDbDatabase(pool, connection, settings);
    } catch (SQLException e) {
      pool.close();
      throw e;
    }
  }

  @Override
  public Optional<Database.Twin> twinOffline(Settings settings, OptionalInt capacity) {
    boolean usual =
        settings.rowBytes() == 0 && RowFormat.of(settings.choice()) != RowFormat.REDUNDANT;
    return usual || capacity.isPresent()
        ? Optional.of(InnoDbTwin.byCount(capacity.orElse(USUAL_CAPACITY)))
        : Optional.empty();
  }

  @Override
  public Optional<String> urlPrefix() {
    return Optional.of("jdbc:mariadb:");
  }

  @Override
  public Optional<JdbcUrl> locate(Address address) {
    return MySqlAddress.locate(address, urlPrefix().orElseThrow());
  }

  @Override
  public Inspector inspect(JdbcUrl url) throws SQLException {
    Optional<Path> file = IbdAddress.file(url);
    if (file.isPresent()) {
      return new IbdInspector(file.get());
    }
    OptionalLibrary.require(name(), OptionalLibrary.MARIADB);
    MySqlConnector connector = new MySqlConnector(url, Pools.SCAN_TIMEOUT);
    return new InnoDbInspector(
        () -> {
          Connection connection = connector.connect();
          try {
            Dialect.of(connection).restrain(connection);
          } catch (SQLException e) {
            connection.close();
            throw e;
          }
          return connection;
        });
  }
}
