package org.leafbench.engine.postgres.internal.twin;

import org.jspecify.annotations.Nullable;

/** Where a page of the twin lies, in the file and among the other pages. */
final class TreePage {
  final int block;

  /** Whether its block held a page before, which a vacuum unlinked. */
  final boolean isRecycled;

  int fence;
  @Nullable TreePage parent;
  @Nullable TreePage left;
  @Nullable TreePage right;
  private final PageLoads level;

  TreePage(int block, boolean isRecycled, PageLoads level, int fence) {
    this.block = block;
    this.isRecycled = isRecycled;
    this.level = level;
    this.fence = fence;
  }

  /** Returns the space of its items and its high key. */
  int used() {
    return level.used(fence);
  }

  /** Tells whether its level has no other page. A search starts at the lowest such page. */
  boolean isAlone() {
    return left == null && right == null;
  }

  /** Links it in on the right of the page that it splits off. */
  void follow(TreePage split) {
    parent = split.parent;
    left = split;
    right = split.right;
    split.right = this;
    if (right != null) {
      right.left = this;
    }
  }

  /** Links its neighbours to each other. It still knows them afterwards. */
  void unlink() {
    if (left != null) {
      left.right = right;
    }
    if (right != null) {
      right.left = left;
    }
  }
}
