package org.leafbench.engine.mariadb.internal.twin;

import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.internal.RankSet;

/** The pages of one level in key order. A page holds the ranks from its fence up to the next. */
final class PageChain {
  private static final int BLOCK_BITS = 6;
  private static final int BLOCK = 1 << BLOCK_BITS;

  private final RankSet fences;

  /** Pages by fence, in blocks that exist only where there is one. */
  private final TwinPage[][] blocks;

  private int count;

  /** The page that was last asked for, and ranks that are known to be its own. */
  private @Nullable TwinPage found;

  private int foundFrom;
  private int foundTo;

  /** Starts with no page, for ranks below {@code bound}. */
  PageChain(int bound) {
    fences = new RankSet(bound);
    blocks = new TwinPage[(bound >>> BLOCK_BITS) + 1][];
  }

  int count() {
    return count;
  }

  int fenceOf(int rank) {
    return fences.floor(rank);
  }

  /** A search and the insert after it ask for the same page, and so do keys in sequence. */
  TwinPage pageOf(int rank) {
    TwinPage page = found;
    if (page == null || rank < foundFrom || rank >= foundTo) {
      foundFrom = fenceOf(rank);
      page = at(foundFrom);
      foundTo = page == found ? endOf(page) : rank + 1;
      found = page;
    }
    return page;
  }

  private int endOf(TwinPage page) {
    int fence = fences.ceiling(page.fence() + 1);
    return fence == RankSet.NONE ? Integer.MAX_VALUE : fence;
  }

  @Nullable TwinPage next(TwinPage page) {
    int fence = fences.ceiling(page.fence() + 1);
    return fence == RankSet.NONE ? null : at(fence);
  }

  @Nullable TwinPage previous(TwinPage page) {
    return page.fence() == 0 ? null : pageOf(page.fence() - 1);
  }

  void add(TwinPage page) {
    fences.add(page.fence());
    block(page.fence())[page.fence() % BLOCK] = page;
    count++;
    found = null;
  }

  void remove(TwinPage page) {
    fences.remove(page.fence());
    block(page.fence())[page.fence() % BLOCK] = null;
    count--;
    found = null;
  }

  void move(TwinPage page, int fence) {
    remove(page);
    page.setFence(fence);
    add(page);
  }

  TwinPage at(int fence) {
    return block(fence)[fence % BLOCK];
  }

  private TwinPage[] block(int fence) {
    if (blocks[fence >>> BLOCK_BITS] == null) {
      blocks[fence >>> BLOCK_BITS] = new TwinPage[BLOCK];
    }
    return blocks[fence >>> BLOCK_BITS];
  }
}
