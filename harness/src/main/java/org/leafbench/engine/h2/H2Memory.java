package org.leafbench.engine.h2;

import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.leafbench.engine.Database;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.internal.format.EntryFormat;
import org.leafbench.engine.h2.internal.format.FileFormat;
import org.leafbench.engine.h2.internal.live.H2Inspector;
import org.leafbench.engine.h2.internal.scratch.H2Database;
import org.leafbench.engine.h2.internal.twin.H2Twin;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;

/** H2 through SQL, in memory, where a leaf splits on its number of keys alone. */
public final class H2Memory implements TypedEngine {
  /** An entry of a secondary index: a small row, and a share of the pages. */
  private static final int INDEX_ENTRY_HEAP = 80;

  /** The most that is assumed of a text whose type leaves its length open. */
  private static final int USUAL_TEXT = 100;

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

  /** A row and its index entry share their values. */
  @Override
  public long heapPerKey(Settings settings, KeyDesign design) {
    return EntryFormat.holdsRows(design)
        ? heapPerKey(settings)
        : heapPerKey(settings)
            + INDEX_ENTRY_HEAP
            + design.parts().stream().mapToLong(H2Memory::heapPerValue).sum();
  }

  /** A value is an object with two references to it. Bytes add an array, and text a string too. */
  private static long heapPerValue(KeyPart part) {
    return switch (part.type()) {
      case INT, BIGINT, UUID, TIMESTAMPTZ -> 40;
      case BINARY -> 56L + part.length();
      case CHAR -> 80L + part.length();
      case VARCHAR -> 80L + Math.min(part.length(), USUAL_TEXT);
      case TEXT -> 80L + USUAL_TEXT;
    };
  }

  @Override
  public String twinName() {
    return name();
  }

  @Override
  public ByteTwin twin(Settings settings) {
    return new H2Twin(false, settings.rowBytes());
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(name(), OptionalLibrary.H2, OptionalLibrary.HIKARI);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    requireLibraries();
    return new H2Database(settings, "", null);
  }

  @Override
  public Optional<String> urlPrefix() {
    return Optional.of("jdbc:h2:");
  }

  @Override
  public Optional<JdbcUrl> locate(Address address) {
    return address instanceof Address.File file
            && Stream.of("H:2,", "H2encrypt", FileFormat.PAGE_STORE_START)
                .anyMatch(file.head()::startsWith)
        ? Optional.of(
            new JdbcUrl(
                "jdbc:h2:" + file.path().toAbsolutePath(),
                System.getenv(JdbcUrl.PASSWORD_VARIABLE)))
        : Optional.empty();
  }

  @Override
  public Inspector inspect(JdbcUrl url) throws SQLException {
    OptionalLibrary.require(name(), OptionalLibrary.H2);
    return new H2Inspector(url);
  }
}
