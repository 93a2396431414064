package org.leafbench.engine.mariadb.internal.ibd;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One index in a tablespace. A node pointer cannot be read without the table's definition, so the
 * root and the first leaf are found in one pass over the file. The leaves link to one another.
 */
final class IbdTree {
  /** MariaDB's type for the root of a table that an instant ALTER TABLE has changed. */
  private static final int INSTANT_ROOT = 18;

  private static final int LEAF_SEGMENT = 74;
  private static final int INNER_SEGMENT = 84;

  private final IbdFile file;
  private final long id;
  private int type = IbdPage.INDEX;
  private long root = IbdPage.NONE;
  private int height = -1;
  private long firstLeaf = IbdPage.NONE;
  private long leaves;
  private long pointers;
  private long pointerBytes;
  private @Nullable SQLException fault;

  /** Takes the leaves of a tree, one at a time. */
  interface LeafAction {
    void accept(IbdPage leaf) throws SQLException;
  }

  /**
   * What a file holds.
   *
   * @param trees in the order of their ids
   * @param fault that of the first damaged page which belongs to none of them
   */
  record Census(List<IbdTree> trees, @Nullable SQLException fault) {}

  private IbdTree(IbdFile file, long id) {
    this.file = file;
    this.id = id;
  }

  /** Reads and checks every page that is in use, in the order of the file. */
  static Census census(IbdFile file) throws SQLException {
    Map<Long, IbdTree> trees = new TreeMap<>();
    SQLException stray = null;
    for (int number = file.nextUsed(0); number >= 0; number = file.nextUsed(number + 1)) {
      IbdPage page = file.unchecked(number);
      IbdTree tree =
          inTree(file, page)
              ? trees.computeIfAbsent(page.indexId(), id -> new IbdTree(file, id))
              : null;
      try {
        file.checked(page);
        if (tree != null) {
          tree.count(page);
        }
      } catch (SQLException e) {
        if (tree != null && tree.fault == null) {
          tree.fault = e;
        } else if (tree == null && stray == null) {
          stray = e;
        }
      }
    }
    return new Census(new ArrayList<>(trees.values()), stray);
  }

  /** Before MySQL 5.1, the pages that manage the file could be left with any type. */
  private static boolean inTree(IbdFile file, IbdPage page) {
    if (page.number() == IbdPage.INODES || page.number() % file.format().pageBytes() < 2) {
      return false;
    }
    return (page.type() >= IbdPage.DICTIONARY && page.type() <= IbdPage.INDEX)
        || (page.type() == INSTANT_ROOT && !file.format().hasDictionary());
  }

  private void count(IbdPage page) {
    type = page.type() == INSTANT_ROOT ? IbdPage.INDEX : page.type();
    if (page.level() > height) {
      height = page.level();
      root = page.number();
    }
    if (page.level() > 0) {
      pointers += page.records();
      pointerBytes += page.recordBytes();
    } else {
      leaves++;
      firstLeaf = page.previous() == IbdPage.NONE ? page.number() : firstLeaf;
    }
  }

  long id() {
    return id;
  }

  /** Returns the type of its pages, such as {@link IbdPage#INDEX}. */
  int type() {
    return type;
  }

  IbdPage firstLeaf() throws SQLException {
    requireWhole();
    if (firstLeaf == IbdPage.NONE) {
      throw IbdFile.damaged("The first leaf is missing");
    }
    return file.page(firstLeaf);
  }

  /** Returns the mean size of a node pointer, or 0 if the root is the only leaf. */
  int pointerBytes() {
    return (int) Math.round((double) pointerBytes / (double) Math.max(1, pointers));
  }

  /** Returns the pages that its two segments have taken, used or not. */
  long reservedPages() throws SQLException {
    return segment(LEAF_SEGMENT).reserved() + segment(INNER_SEGMENT).reserved();
  }

  /** Returns the pages of long values, which share the leaves' segment. The root is not in it. */
  long overflowPages() throws SQLException {
    return Math.max(0, segment(LEAF_SEGMENT).used() - (height == 0 ? 0 : leaves));
  }

  private IbdFile.Segment segment(int offset) throws SQLException {
    requireWhole();
    return file.segment(file.page(root), offset);
  }

  /** Reads the leaves in key order, and fails unless their links reach all those in use. */
  void eachLeaf(LeafAction action) throws SQLException {
    long previous = IbdPage.NONE;
    long reached = 0;
    for (long number = firstLeaf().number(); number != IbdPage.NONE; reached++) {
      IbdPage leaf = file.page(number);
      // Checking the link back also rules out a loop.
      if (leaf.indexId() != id || leaf.level() != 0 || leaf.previous() != previous) {
        throw IbdFile.damaged("Page " + number + " is not the leaf after page " + previous);
      }
      action.accept(leaf);
      previous = number;
      number = leaf.next();
    }
    if (reached != leaves) {
      throw IbdFile.damaged("The links reach " + reached + " of " + leaves + " leaves");
    }
  }

  private void requireWhole() throws SQLException {
    if (fault != null) {
      throw fault;
    }
  }
}
