package org.leafbench.engine.postgres.internal.twin;

/**
 * What an existing index can have, and a design does not say.
 *
 * @param carried the design's last columns that are only in {@code INCLUDE}. They take room on a
 *     leaf, but neither order its entries nor go into high keys.
 * @param deduplicates whether its types and options allow posting lists
 * @param plainChars whether {@code char(N)} stands in for a type of N bytes, such as a smallint
 */
public record IndexTraits(int carried, boolean deduplicates, boolean plainChars) {
  /** Those of an index that leafbench makes itself. */
  public static final IndexTraits USUAL = new IndexTraits(0, true, false);
}
