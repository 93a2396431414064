package org.leafbench.engine.postgres.internal.twin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.workloads.internal.RankSet;

/**
 * The levels above the twin's leaves. A page goes by its fence, as a leaf does, and its items are
 * the fences of the level below. Each is a copy of a leaf's high key, on whatever level it stands.
 */
final class InnerPages {
  /** The first item of an inner page needs no key. */
  private static final int KEYLESS = PageFormat.ITEM_HEADER + PageFormat.LINE_POINTER;

  private final PageFormat format;
  private final int bound;
  private final FullPage page;
  private final CutChoice choice;
  private final PageLoads leaves;
  private final FilePages file;
  private final IndexLog log;

  /** The size of the high key at each fence. */
  private final Map<Integer, Integer> pivotBytes = new HashMap<>();

  private final List<Level> levels = new ArrayList<>();

  /** The fences of a level's children, its pages, and those of the level below. */
  private record Level(RankSet children, PageLoads pages, PageLoads below) {}

  InnerPages(
      PageFormat format,
      int bound,
      FullPage page,
      CutChoice choice,
      PageLoads leaves,
      FilePages file,
      IndexLog log) {
    this.format = format;
    this.bound = bound;
    this.page = page;
    this.choice = choice;
    this.leaves = leaves;
    this.file = file;
    this.log = log;
  }

  long count() {
    return levels.stream().mapToLong(level -> level.pages().count()).sum();
  }

  /** Returns the size of the high key of a page that ends at this fence, or 0 for none. */
  int highKeyBytes(int end) {
    return pivotBytes.getOrDefault(end, 0);
  }

  /**
   * Links the leaf that has just split off another, and splits as many pages above as that takes.
   */
  void add(TreePage left, int bytes) {
    pivotBytes.put(requireNonNull(left.right).fence, bytes);
    TreePage split = left;
    for (int height = 0; split != null; height++) {
      if (height == levels.size()) {
        addRoot(split);
        return;
      }
      split = insert(levels.get(height), split);
    }
  }

  /**
   * Takes out an empty leaf, and gives its places to the next one, if the server would ({@code
   * _bt_lock_subtree_parent}). Places may pass only between children of one parent. So a last child
   * stays until it is the only one, and then goes together with its parent.
   *
   * @param next the fence of the next leaf, which is gone afterwards
   */
  boolean unlink(int leaf, int next) {
    int height = 0;
    for (; levels.get(height).pages().contains(next); height++) {
      if (!levels.get(height).pages().contains(leaf)) {
        return false;
      }
    }
    TreePage empty = leaves.page(leaf);
    Level parents = levels.get(height);
    TreePage parent = requireNonNull(parents.below().page(leaf).parent);
    int space = highKeyBytes(next) + PageFormat.LINE_POINTER;
    parents.pages().set(parent.fence, 0, parent.used() - space);
    log.markHalfDead(empty, parent);
    for (; height >= 0; height--) {
      levels.get(height).children().remove(next);
      TreePage gone = levels.get(height).below().unlink(leaf, next);
      file.noteUnlinked(gone);
      log.unlink(gone, empty);
    }
    pivotBytes.remove(next);
    return true;
  }

  private void addRoot(TreePage left) {
    PageLoads below = levels.isEmpty() ? leaves : levels.get(levels.size() - 1).pages();
    Level level = new Level(new RankSet(bound), new PageLoads(), below);
    levels.add(level);
    TreePage root = file.newPage(level.pages(), 0);
    TreePage right = requireNonNull(left.right);
    left.parent = root;
    right.parent = root;
    level.children().add(0);
    level.children().add(right.fence);
    level.pages().set(0, 0, KEYLESS + highKeyBytes(right.fence) + PageFormat.LINE_POINTER);
    log.newRoot(root, left);
  }

  /** Links the right half of a child that has split. Returns its parent, if that splits too. */
  private @Nullable TreePage insert(Level level, TreePage split) {
    int child = requireNonNull(split.right).fence;
    TreePage parent = requireNonNull(split.parent);
    level.children().add(child);
    int bytes = highKeyBytes(child);
    int used = parent.used() + bytes + PageFormat.LINE_POINTER;
    if (used <= format.usableBytes()) {
      level.pages().set(parent.fence, 0, used);
      log.insertLink(parent, split, bytes);
      return null;
    }
    int end = parent.right == null ? RankSet.NONE : parent.right.fence;
    page.start(highKeyBytes(end));
    for (int each = parent.fence; each != end; each = level.children().ceiling(each + 1)) {
      page.add(each, each == parent.fence ? PageFormat.ITEM_HEADER : highKeyBytes(each));
    }
    int cut = choice.ofInnerPage(page.itemAt(child));
    TreePage right = file.newPage(level.pages(), page.place(cut));
    right.follow(parent);
    for (int item = cut; item < page.items(); item++) {
      level.below().page(page.place(item)).parent = right;
    }
    level.pages().set(parent.fence, 0, page.space(0, cut + 1));
    level
        .pages()
        .set(right.fence, 0, KEYLESS + page.space(cut + 1, page.items()) + page.highKeySpace());
    log.split(
        parent, page.keyBytes(cut) + (child < right.fence ? bytes : 0), page.items() - cut, split);
    return parent;
  }
}
