package org.leafbench.engine.postgres.internal.twin;

/**
 * What an existing index can have, and a design does not say.
 *
 * @param carried the design's last columns that are only in {@code INCLUDE}. They take room on a
 *     leaf, but neither order its entries nor go into high keys.
 * @param live whether it is a user's. Then {@code char(N)} stands in for a type of N bytes, such as
 *     a smallint, and a delete with an insert of the same key straight after it for an update.
 */
public record IndexTraits(int carried, Deduplication deduplication, boolean live) {
  /** Those of an index that leafbench makes itself. */
  public static final IndexTraits USUAL = new IndexTraits(0, Deduplication.ON, false);

  /** Whether equal keys may share a posting list. */
  public enum Deduplication {
    ON,
    /** Its types or an {@code INCLUDE} rule it out. */
    IMPOSSIBLE,
    /** It has {@code deduplicate_items = off}. */
    SWITCHED_OFF,
    /** It was built before an upgrade to version 13 or later. */
    AFTER_REBUILD
  }

  /** Returns those of the same index, deduplicating if it can. */
  IndexTraits deduplicating() {
    return deduplication == Deduplication.IMPOSSIBLE
        ? this
        : new IndexTraits(carried, Deduplication.ON, live);
  }
}
