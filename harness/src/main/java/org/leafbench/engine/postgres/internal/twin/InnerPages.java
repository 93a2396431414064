package org.leafbench.engine.postgres.internal.twin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.workloads.internal.RankSet;

/**
 * The levels above the twin's leaves. A page goes by its fence, as a leaf does, and its items are
 * the fences of the level below. Each is a copy of a leaf's high key, on whatever level it stands.
 */
final class InnerPages {
  private final PageFormat format;
  private final int bound;
  private final FullPage page;
  private final CutChoice choice;

  /** The size of the high key at each fence. */
  private final Map<Integer, Integer> pivotBytes = new HashMap<>();

  private final List<Level> levels = new ArrayList<>();

  /** The children and the pages of a level, and the space in use on each page. */
  private record Level(RankSet children, RankSet fences, Map<Integer, Integer> used) {}

  InnerPages(PageFormat format, int bound, FullPage page, CutChoice choice) {
    this.format = format;
    this.bound = bound;
    this.page = page;
    this.choice = choice;
  }

  long count() {
    return levels.stream().mapToLong(level -> level.used().size()).sum();
  }

  /** Returns the size of the high key of a page that ends at this fence, or 0 for none. */
  int highKeyBytes(int end) {
    return pivotBytes.getOrDefault(end, 0);
  }

  /** Links a new leaf, and splits as many pages above it as that takes. */
  void add(int fence, int bytes) {
    pivotBytes.put(fence, bytes);
    int child = fence;
    for (int height = 0; child != RankSet.NONE; height++) {
      if (height == levels.size()) {
        levels.add(newRoot());
      }
      child = insert(levels.get(height), child);
    }
  }

  /**
   * Takes out the link to an empty leaf, and gives its places to the next one, if the server would
   * ({@code _bt_lock_subtree_parent}). Places may pass only between children of one parent. So a
   * last child stays until it is the only one, and then goes together with its parent.
   *
   * @param next the fence of the next leaf, which is gone afterwards
   */
  boolean unlink(int leaf, int next) {
    int height = 0;
    for (; levels.get(height).used().containsKey(next); height++) {
      if (!levels.get(height).used().containsKey(leaf)) {
        return false;
      }
    }
    for (Level level : levels.subList(0, height)) {
      level.children().remove(next);
      level.fences().remove(next);
      level.used().put(leaf, level.used().remove(next));
    }
    Level parents = levels.get(height);
    int space = highKeyBytes(next) + PageFormat.LINE_POINTER;
    parents.children().remove(next);
    parents.used().merge(parents.fences().floor(leaf), -space, Integer::sum);
    pivotBytes.remove(next);
    return true;
  }

  /** The first item of an inner page needs no key. */
  private Level newRoot() {
    Level root = new Level(new RankSet(bound), new RankSet(bound), new HashMap<>());
    root.children().add(0);
    root.fences().add(0);
    root.used().put(0, PageFormat.ITEM_HEADER + PageFormat.LINE_POINTER);
    return root;
  }

  /** Returns the fence of the page that splits off, or {@link RankSet#NONE}. */
  private int insert(Level level, int child) {
    int start = level.fences().floor(child);
    level.children().add(child);
    int space = highKeyBytes(child) + PageFormat.LINE_POINTER;
    if (level.used().merge(start, space, Integer::sum) <= format.usableBytes()) {
      return RankSet.NONE;
    }
    int end = level.fences().ceiling(start + 1);
    page.start(highKeyBytes(end));
    for (int each = start; each != end; each = level.children().ceiling(each + 1)) {
      page.add(each, each == start ? PageFormat.ITEM_HEADER : highKeyBytes(each));
    }
    int cut = choice.ofInnerPage(page.itemAt(child));
    int fence = page.place(cut);
    int keyless = PageFormat.ITEM_HEADER + PageFormat.LINE_POINTER;
    level.fences().add(fence);
    level.used().put(start, page.space(0, cut + 1));
    level.used().put(fence, keyless + page.space(cut + 1, page.items()) + page.highKeySpace());
    return fence;
  }
}
