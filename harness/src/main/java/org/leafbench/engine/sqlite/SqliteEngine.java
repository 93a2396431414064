package org.leafbench.engine.sqlite;

import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.live.SqliteInspector;
import org.leafbench.engine.sqlite.internal.scratch.SqliteDatabase;
import org.leafbench.engine.sqlite.internal.twin.SqliteTwin;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;

/** SQLite in temporary files. Its option {@code page-size} sets the bytes of a page. */
public final class SqliteEngine implements TypedEngine {
  @Override
  public String name() {
    return "sqlite";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.ROW_BYTES);
  }

  @Override
  public void check(Settings settings) {
    if (Integer.bitCount(pageBytes(settings)) != 1) {
      throw new BadInputException(
          "sqlite's page-size must be a power of two, such as 4096 or 8192.");
    }
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(name(), OptionalLibrary.SQLITE, OptionalLibrary.HIKARI);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    requireLibraries();
    return new SqliteDatabase(settings, layout(settings));
  }

  @Override
  public String twinName() {
    return SqliteTwin.POLICY;
  }

  @Override
  public ByteTwin twin(Settings settings) {
    return new SqliteTwin(layout(settings), settings.rowBytes());
  }

  @Override
  public Optional<String> urlPrefix() {
    return Optional.of("jdbc:sqlite:");
  }

  @Override
  public Optional<JdbcUrl> locate(Address address) {
    // A database that has no table yet is an empty file.
    return address instanceof Address.File file
            && (file.head().isEmpty() || file.head().startsWith("SQLite format 3"))
        ? Optional.of(
            new JdbcUrl(
                "jdbc:sqlite:"
                    + file.path().toUri()
                    + (file.query().isEmpty() ? "" : "?" + file.query()),
                null))
        : Optional.empty();
  }

  @Override
  public Inspector inspect(JdbcUrl url) throws SQLException {
    OptionalLibrary.require(name(), OptionalLibrary.SQLITE);
    return new SqliteInspector(url);
  }

  private static PageFormat layout(Settings settings) {
    return new PageFormat(pageBytes(settings), 0);
  }

  private static int pageBytes(Settings settings) {
    String given = settings.choice().options("page-size").getOrDefault("page-size", "4096");
    return (int) Counts.parse("page-size", given, 512, 65_536);
  }
}
