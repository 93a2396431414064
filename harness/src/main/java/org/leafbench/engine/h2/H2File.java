package org.leafbench.engine.h2;

import java.sql.SQLException;
import java.util.Set;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.Settings;

/** H2 through SQL, in a temporary file, where a leaf also splits on its estimated memory. */
public final class H2File implements Engine {
  @Override
  public String name() {
    return "h2-file";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.ROW_BYTES, Flag.WRITERS);
  }

  @Override
  public Database open(Settings settings) throws SQLException {
    return new H2Database(settings, new ScratchFolder());
  }
}
