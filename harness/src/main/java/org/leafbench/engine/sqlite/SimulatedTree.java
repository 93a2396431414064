package org.leafbench.engine.sqlite;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A SQLite B-tree with all its levels, of which only the sizes of the cells are kept. */
final class SimulatedTree implements TwinTree {
  private final PageLayout layout;
  private final boolean byRowid;
  private final int bound;
  private final CellSizes sizes;
  private final Level leaves;

  /** From the leaves up to the root. */
  private final List<Level> levels = new ArrayList<>();

  /** What balances each level below the root. */
  private final List<Siblings> siblings = new ArrayList<>();

  private long entries;

  SimulatedTree(PageLayout layout, RecordFormat records, TypedKeys keys) {
    this.layout = layout;
    byRowid = records.isByRowid();
    bound = keys.size();
    sizes = new CellSizes(layout, records, keys);
    leaves = new Level(true, layout, sizes, bound);
    levels.add(leaves);
  }

  @Override
  public void insert(Keys keys, int from, int to) {
    // In a loop of their own, the scattered writes wait for memory together.
    for (int row = from; row < to; row++) {
      sizes.add(row, keys.get(row));
    }
    for (int row = from; row < to; row++) {
      int rank = keys.get(row);
      int leaf = leaves.pageOf(rank);
      leaves.add(leaf, rank);
      if (leaves.bytes(leaf) > leaves.room()) {
        balance(rank);
      }
    }
    entries += to - from;
  }

  /**
   * Goes up from a rank's leaf until a page is neither overfull nor underfull, as {@code balance}
   * does. Even an insert can drain a parent, whose new dividers may be shorter or fewer.
   */
  private void balance(int rank) {
    for (int height = 0; height < levels.size(); height++) {
      Level level = levels.get(height);
      int page = level.pageOf(rank);
      int free = level.room() - level.bytes(page);
      boolean root = height == siblings.size();
      if (root && free < 0) {
        addRoot(level);
      } else if (root && level.cells(page) == 0) {
        levels.remove(height);
        siblings.remove(height - 1);
        return;
      } else if (root || (free >= 0 && !layout.isUnderfull(free))) {
        return;
      }
      siblings.get(height).balance(page, rank);
    }
  }

  /** As in {@code balance_deeper}, an overfull root becomes the only child of an empty one. */
  private void addRoot(Level old) {
    Level root = new Level(false, layout, sizes, bound);
    siblings.add(new Siblings(old, root, byRowid && levels.size() == 1));
    levels.add(root);
  }

  @Override
  public long leaves() {
    return leaves.pages();
  }

  @Override
  public Survey survey() {
    Survey survey = Survey.listing("simulator");
    for (int i = 0, leaf = 0; i < leaves.pages(); i++, leaf = leaves.end(leaf)) {
      survey.addNext(leaves.cells(leaf), layout.fill(leaves.bytes(leaf)), layout.pageBytes());
    }
    long pages = levels.stream().mapToLong(Level::pages).sum() + sizes.overflowPages();
    survey.holds(entries, 0L);
    survey.takes(pages * layout.pageBytes(), null);
    return survey;
  }
}
