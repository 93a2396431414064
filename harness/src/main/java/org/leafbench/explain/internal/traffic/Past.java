package org.leafbench.explain.internal.traffic;

/**
 * A history of an index in which entries went as well as came.
 *
 * @param deletes the entries that went for good
 * @param updates the entries that newer ones replaced
 * @param fitted whether its window is one of several that were tried, with no evidence for it
 */
public record Past(Shape shape, Flow flow, long deletes, long updates, boolean fitted) {
  /** How the flow came to act on the index. */
  public enum Shape {
    /** It grew by inserts alone, and then lost its entries in one go. */
    PURGED,
    /** It has been under the flow since it was empty. */
    ROLLING,
    /** It was built at today's number of entries, and has been under the flow since. */
    LOADED
  }

  public boolean deletesByAge() {
    return flow.window() > 0 && deletes > updates;
  }

  /**
   * Tells whether today's leaves owe nothing to the order of the inserts: they were built, or have
   * lost most of their entries one by one. A window that spares none takes leaves away whole.
   */
  public boolean hasReshapedLeaves(long live) {
    boolean wholeLeaves = flow.window() > 0 && flow.deleted() == 1;
    return shape == Shape.LOADED || (deletes >= live && !wholeLeaves);
  }

  public long gone() {
    return deletes + updates;
  }

  /** Tells whether updates put entries at new places, so that entries are younger than rows. */
  public boolean movesKeys() {
    return updates > 0 && flow.versions() == 0;
  }
}
