package org.leafbench.engine.sqlite.internal.twin;

import java.util.List;

/** Touches the pages from the root down to a leaf, and spares a run of keys most of that work. */
final class Cursor {
  private static final int NONE = -1;

  private final Pager pager;
  private final List<Level> levels;

  /** The numbers of the pages that lead to {@link #leaf}, by height. */
  private final int[] path = new int[Integer.SIZE];

  private int leaf = NONE;

  /**
   * The cache's moves after the last seek, if that found all its pages there. Until the cache moves
   * again, the same seek would leave it as it is.
   */
  private long settledAt = NONE;

  /** Takes a tree's levels, from the leaves up. */
  Cursor(Pager pager, List<Level> levels) {
    this.pager = pager;
    this.levels = levels;
  }

  void seek(int target, int rootHeight) {
    if (target != leaf) {
      findPath(target, rootHeight);
    } else if (settledAt == pager.cacheMoves()) {
      return;
    }
    boolean held = true;
    for (int height = rootHeight; height >= 0; height--) {
      held &= pager.touch(path[height]);
    }
    settledAt = held ? pager.cacheMoves() : NONE;
  }

  private void findPath(int target, int rootHeight) {
    leaf = target;
    for (int height = 0; height <= rootHeight; height++) {
      Level level = levels.get(height);
      int page = height == rootHeight ? 0 : height == 0 ? leaf : level.pageOf(leaf);
      path[height] = level.number(page);
    }
  }

  /** Forgets the path, because the tree's pages may be about to move. */
  void invalidate() {
    leaf = NONE;
  }
}
