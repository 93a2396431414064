package org.leafbench.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariDataSource;
import java.net.URLDecoder;
import java.sql.SQLException;
import java.time.Duration;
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
import org.leafbench.engine.postgres.internal.connect.PostgresAddress;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.live.PostgresInspector;
import org.leafbench.engine.postgres.internal.scratch.PostgresDatabase;
import org.leafbench.engine.postgres.internal.twin.IndexTraits;
import org.leafbench.engine.postgres.internal.twin.PostgresTwin;
import org.leafbench.engine.postgres.internal.twin.ServerRules;
import org.leafbench.policy.Postgres;
import org.leafbench.workloads.BadInputException;

/** PostgreSQL by {@code --url}. Its option {@code fillfactor} is that of the index. */
public final class PostgresEngine implements TypedEngine {
  private static final int USUAL_PAGE_BYTES = 8192;

  /** BIGINT keys in a page of 8 KiB. */
  private static final int USUAL_CAPACITY = 406;

  @Override
  public String name() {
    return "postgres";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.URL, Flag.ROW_BYTES, Flag.WRITERS);
  }

  @Override
  public void check(Settings settings) {
    Postgres.fillFactorOf(settings.choice());
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(name(), OptionalLibrary.POSTGRES, OptionalLibrary.HIKARI);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    requireLibraries();
    Properties properties = properties(settings.url(), Pools.ANSWER_TIMEOUT);
    properties.setProperty("reWriteBatchedInserts", "true");
    HikariDataSource pool =
        Pools.open(
            settings.url().toString(),
            settings,
            config -> config.setDataSourceProperties(properties));
    try {
      return new PostgresDatabase(pool, settings);
    } catch (SQLException e) {
      pool.close();
      throw e;
    }
  }

  @Override
  public Optional<Database.Twin> twinOffline(Settings settings, OptionalInt capacity) {
    return Optional.of(usualTwin(settings).byCount(capacity.orElse(USUAL_CAPACITY)));
  }

  @Override
  public String twinName() {
    return name();
  }

  @Override
  public ByteTwin twin(Settings settings) {
    return usualTwin(settings);
  }

  private static PostgresTwin usualTwin(Settings settings) {
    PageFormat format = new PageFormat(USUAL_PAGE_BYTES, Postgres.fillFactorOf(settings.choice()));
    return new PostgresTwin(format, settings.rowBytes(), ServerRules.USUAL, IndexTraits.USUAL);
  }

  @Override
  public Optional<String> urlPrefix() {
    return Optional.of("jdbc:postgresql:");
  }

  @Override
  public Optional<JdbcUrl> locate(Address address) {
    return PostgresAddress.locate(address);
  }

  @Override
  public Inspector inspect(JdbcUrl url) throws SQLException {
    OptionalLibrary.require(name(), OptionalLibrary.POSTGRES);
    return new PostgresInspector(
        Pools.connect(url.toString(), properties(url, Pools.SCAN_TIMEOUT)));
  }

  private static Properties properties(JdbcUrl url, Duration answer) {
    Properties properties = url.passwords(PostgresEngine::decode);
    properties.setProperty("ApplicationName", "leafbench");
    // A named statement would outlive its transaction on a pooler's server connection.
    properties.setProperty("prepareThreshold", "0");
    properties.setProperty("connectTimeout", Long.toString(Pools.CONNECT_TIMEOUT.toSeconds()));
    properties.setProperty("loginTimeout", Long.toString(Pools.CONNECT_TIMEOUT.toSeconds()));
    properties.setProperty("socketTimeout", Long.toString(answer.toSeconds()));
    return properties;
  }

  @SuppressWarnings("UnusedException") // Its message quotes the password.
  private static String decode(String password) {
    try {
      return URLDecoder.decode(password, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "The password in --url has a stray %. Write it as %25, or set "
              + JdbcUrl.PASSWORD_VARIABLE
              + ".");
    }
  }
}
