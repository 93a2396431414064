package org.leafbench.engine.mariadb.internal.format;

/** The sizes of a value that is too long for its row. */
public final class OffPageValue {
  private static final int REFERENCE_BYTES = 20;
  private static final int PREFIX_BYTES = 768;

  private OffPageValue() {}

  /** Returns what stays in the row of a value that has pages of its own. */
  public static int keptBytes(boolean prefix) {
    return REFERENCE_BYTES + (prefix ? PREFIX_BYTES : 0);
  }

  /** Returns the pages of one value that has left its row. */
  public static long pagesOf(long length, boolean prefix, PageFormat page, Flavor flavor) {
    return page.pagesOfValue(length - (prefix ? PREFIX_BYTES : 0), flavor);
  }
}
