package org.leafbench.engine.postgres.internal.twin;

import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * What differs between servers in how an index grows, and in what it logs.
 *
 * @param major the server's version, such as 15
 * @param mergesChar whether it deduplicates a key with a {@code char(N)}, which 18.7 does not
 * @param logsHints whether it has checksums or {@code wal_log_hints}
 */
public record ServerRules(int major, boolean mergesChar, boolean logsHints) {
  public static final ServerRules USUAL = new ServerRules(15, true, false);

  /** Tells whether it has no deduplication, and the older interval of cuts. */
  boolean before13() {
    return major < 13;
  }

  /** Tells whether a full leaf deletes only marked entries, and a vacuum keeps line pointers. */
  boolean before14() {
    return major < 14;
  }

  boolean deduplicates(KeyDesign design) {
    return !before13()
        && (mergesChar || design.parts().stream().noneMatch(part -> part.type() == ValueType.CHAR));
  }
}
