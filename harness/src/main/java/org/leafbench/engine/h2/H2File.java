package org.leafbench.engine.h2;

import java.sql.SQLException;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.internal.scratch.H2Database;
import org.leafbench.engine.h2.internal.twin.H2Twin;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.workloads.Counts;

/** H2 through SQL, in a temporary file, where a leaf also splits on its estimated memory. */
public final class H2File implements TypedEngine {
  private static final int MOST_CACHE = 1_000_000;

  @Override
  public String name() {
    return "h2-file";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.ROW_BYTES, Flag.WRITERS);
  }

  @Override
  public void check(Settings settings) {
    cacheSetting(settings);
  }

  /** Reads the option {@code cache}, in MiB. H2 takes it in KiB. */
  private static String cacheSetting(Settings settings) {
    String cache = settings.choice().options("cache").get("cache");
    return cache == null
        ? ""
        : ";CACHE_SIZE=" + 1024 * Counts.parse("h2-file's cache", cache, 1, MOST_CACHE);
  }

  @Override
  public String twinName() {
    return name();
  }

  @Override
  public ByteTwin twin(Settings settings) {
    return new H2Twin(true, settings.rowBytes());
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(name(), OptionalLibrary.H2, OptionalLibrary.HIKARI);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    requireLibraries();
    return new H2Database(settings, cacheSetting(settings), new ScratchFolder());
  }
}
