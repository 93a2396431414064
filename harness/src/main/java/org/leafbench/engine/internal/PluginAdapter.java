package org.leafbench.engine.internal;

import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;

/** An engine that was written against the released interfaces, and so only inserts ranks. */
record PluginAdapter(Engine unwrapped) implements CapableEngine {
  @Override
  public String name() {
    return unwrapped.name();
  }

  @Override
  public Set<Flag> flags() {
    return unwrapped.flags();
  }

  @Override
  public void check(Settings settings) {
    unwrapped.check(settings);
  }

  @Override
  public long heapPerKey(Settings settings) {
    return unwrapped.heapPerKey(settings);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    return unwrapped.open(settings);
  }

  @Override
  public Optional<String> urlPrefix() {
    return unwrapped.urlPrefix();
  }

  @Override
  public Inspector inspect(JdbcUrl url) throws SQLException {
    return unwrapped.inspect(url);
  }

  @Override
  public Optional<Database.Twin> twinOffline(Settings settings, OptionalInt capacity) {
    return unwrapped.twinOffline(settings, capacity);
  }
}
