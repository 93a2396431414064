package org.leafbench.engine.h2;

import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.Address;
import org.leafbench.engine.internal.Addressable;

/** H2 through SQL, in memory, where a leaf splits on its number of keys alone. */
public final class H2Memory implements Engine, Addressable {
  @Override
  public String name() {
    return "h2";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.ROW_BYTES, Flag.WRITERS);
  }

  /** A row is four small objects and their references. All rows share one payload string. */
  @Override
  public long heapPerKey(Settings settings) {
    return settings.rowBytes() == 0 ? 130 : 160;
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    return new H2Database(settings, null);
  }

  @Override
  public Optional<String> urlPrefix() {
    return Optional.of("jdbc:h2:");
  }

  @Override
  public Optional<JdbcUrl> locate(Address address) {
    return address instanceof Address.File file
            && (file.head().startsWith("H:2,") || file.head().startsWith("H2encrypt"))
        ? Optional.of(
            new JdbcUrl(
                "jdbc:h2:" + file.path().toAbsolutePath(),
                System.getenv(JdbcUrl.PASSWORD_VARIABLE)))
        : Optional.empty();
  }

  @Override
  public Inspector inspect(JdbcUrl url) throws SQLException {
    return new H2Inspector(url);
  }
}
