package org.leafbench.engine.sqlite.internal.twin;

/** The pages of a twin's file that no tree uses. The file grows only when there are none. */
final class FreeList {
  private long pages;

  /** Hands out so many pages, or takes them back if the number is negative. */
  void take(long count) {
    pages = Math.max(0, pages - count);
  }

  long pages() {
    return pages;
  }
}
