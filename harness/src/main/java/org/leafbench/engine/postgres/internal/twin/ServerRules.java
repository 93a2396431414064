package org.leafbench.engine.postgres.internal.twin;

import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * What differs between versions in how an index grows.
 *
 * @param before13 whether it has no deduplication, and the older interval of cuts
 * @param before14 whether a full leaf deletes only marked entries, and a vacuum keeps line pointers
 * @param mergesChar whether it deduplicates a key with a {@code char(N)}, which 18.7 does not
 */
public record ServerRules(boolean before13, boolean before14, boolean mergesChar) {
  public static final ServerRules USUAL = new ServerRules(false, false, true);

  boolean deduplicates(KeyDesign design) {
    return !before13
        && (mergesChar || design.parts().stream().noneMatch(part -> part.type() == ValueType.CHAR));
  }
}
