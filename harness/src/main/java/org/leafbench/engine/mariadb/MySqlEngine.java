package org.leafbench.engine.mariadb;

import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.mariadb.internal.connect.MySqlAddress;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.twin.InnoDbTwin;

/** MySQL 8 by {@code --url}: the same InnoDB as MariaDB's, reached through the same driver. */
public final class MySqlEngine implements TypedEngine {
  private final MariaDbEngine innoDb = new MariaDbEngine();

  @Override
  public String name() {
    return "mysql";
  }

  @Override
  public Set<Flag> flags() {
    return innoDb.flags();
  }

  @Override
  public void check(Settings settings) {
    innoDb.check(settings);
  }

  @Override
  public String twinName() {
    return innoDb.twinName();
  }

  @Override
  public ByteTwin twin(Settings settings) {
    return InnoDbTwin.usual(Flavor.MYSQL, settings);
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(name(), OptionalLibrary.MARIADB, OptionalLibrary.HIKARI);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    requireLibraries();
    return innoDb.open(settings);
  }

  @Override
  public Optional<Database.Twin> twinOffline(Settings settings, OptionalInt capacity) {
    return innoDb.twinOffline(settings, capacity);
  }

  @Override
  public Optional<String> urlPrefix() {
    return Optional.of("jdbc:mysql:");
  }

  @Override
  public Optional<JdbcUrl> locate(Address address) {
    return MySqlAddress.locate(address, urlPrefix().orElseThrow());
  }

  @Override
  public Inspector inspect(JdbcUrl url) throws SQLException {
    return innoDb.inspect(url);
  }
}
