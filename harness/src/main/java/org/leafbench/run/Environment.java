package org.leafbench.run;

import java.util.Map;
import java.util.Optional;
import org.leafbench.internal.Provenance;

/** Describes the machine and the versions that a report was made with. */
public final class Environment {
  private Environment() {}

  /** Returns leafbench's version, which only the packaged jar knows. */
  public static String version() {
    return Provenance.version();
  }

  /**
   * Returns the commit that was built, with {@code -modified} after it if the tree had uncommitted
   * changes. It is empty for a build without git.
   */
  public static Optional<String> commit() {
    return Provenance.commit();
  }

  /** Returns a new map, to which a command adds its own entries. */
  public static Map<String, String> describe() {
    return Provenance.describe();
  }
}
