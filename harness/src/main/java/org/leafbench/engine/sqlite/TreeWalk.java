package org.leafbench.engine.sqlite;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * One pass through a B-tree in key order, which checks each page. It holds a page for each level,
 * and a bit for each page of the file to notice cycles.
 */
final class TreeWalk {
  /** SQLite's own cursors go no deeper. */
  private static final int MOST_LEVELS = 20;

  /** Takes what a walk finds, in key order. */
  interface Visitor {
    /** Takes an entry of a leaf, or of an index's inner page. Sizes are as in {@link BulkLoad}. */
    default void entry(int recordBytes, long rowid) {}

    /** Takes a sound leaf, after its entries, with what they take of its room. */
    void leaf(int entries, int usedBytes);
  }

  private final PageFile file;
  private final long root;
  private final Duration patience;
  private final long started = System.nanoTime();
  private final List<TreePage> path = new ArrayList<>();
  private final BitSet seen = new BitSet();
  private final ByteBuffer link = ByteBuffer.allocate(PageLayout.PAGE_NUMBER);
  private final boolean byRowid;
  private int leafDepth = -1;
  private long lastRowid = Long.MIN_VALUE;
  private long entries;
  private long treePages;
  private long overflowPages;

  TreeWalk(PageFile file, long root, Duration patience) throws IOException, SQLException {
    this.file = file;
    this.root = root;
    this.patience = patience;
    if (root < 1 || root > file.pageCount()) {
      throw new CorruptPageException(root, "it is the root, and lies outside the file");
    }
    TreePage page = new TreePage(file);
    page.load(root);
    path.add(page);
    byRowid = page.isByRowid();
  }

  /** Tells a table with rowids from an index, which a table WITHOUT ROWID is too. */
  boolean isByRowid() {
    return byRowid;
  }

  void run(Visitor visitor) throws IOException, SQLException {
    claim(root, path.get(0));
    visit(root, 0, visitor);
  }

  private void visit(long number, int depth, Visitor visitor) throws IOException, SQLException {
    if (depth == path.size()) {
      path.add(new TreePage(file));
    }
    TreePage page = path.get(depth);
    page.load(number);
    checkPlace(page, depth);
    treePages++;
    if (page.isLeaf()) {
      visitLeaf(page, visitor);
      return;
    }
    int used = 0;
    for (int cell = 0; cell < page.cells(); cell++) {
      used += page.moveTo(cell);
      visit(claim(page.child(), page), depth + 1, visitor);
      if (!byRowid) {
        visitEntry(page, visitor);
      }
    }
    page.checkAddsUp(used);
    visit(claim(page.lastChild(), page), depth + 1, visitor);
  }

  private void visitLeaf(TreePage page, Visitor visitor) throws IOException, SQLException {
    int used = 0;
    for (int cell = 0; cell < page.cells(); cell++) {
      used += page.moveTo(cell);
      visitEntry(page, visitor);
    }
    page.checkAddsUp(used);
    visitor.leaf(page.cells(), used);
  }

  private void checkPlace(TreePage page, int depth) throws CorruptPageException {
    if (page.isByRowid() != byRowid) {
      throw page.corrupt("it belongs to another kind of tree");
    }
    if (page.isLeaf() && leafDepth < 0) {
      leafDepth = depth;
    }
    if (depth >= MOST_LEVELS || page.isLeaf() != (depth == leafDepth)) {
      throw page.corrupt("it is at the wrong level of the tree");
    }
    if (depth > 0 && page.cells() == 0) {
      throw page.corrupt("it is empty, which only a root may be");
    }
  }

  private void visitEntry(TreePage page, Visitor visitor) throws IOException, SQLException {
    if (byRowid && entries > 0 && page.rowid() <= lastRowid) {
      throw page.corrupt("its rowids are out of order");
    }
    lastRowid = page.rowid();
    entries++;
    if (page.spilledBytes() > 0) {
      followOverflow(page);
    }
    visitor.entry(page.recordBytes(), page.rowid());
  }

  private void followOverflow(TreePage page) throws IOException, SQLException {
    long next = page.firstOverflowPage();
    for (long left = file.layout().overflowPages(page.spilledBytes()); left > 0; left--) {
      file.read(claim(next, page), link);
      next = Integer.toUnsignedLong(link.getInt(0));
      overflowPages++;
    }
    if (next != 0) {
      throw page.corrupt("a cell's overflow pages go on past its length");
    }
  }

  private long claim(long number, TreePage from) throws SQLException {
    if (number < 1 || number > file.pageCount()) {
      throw from.corrupt("it leads to page " + number + ", which is outside the file");
    }
    if (number > Integer.MAX_VALUE) {
      throw new SQLException("The file has over 2^31 pages, which is more than leafbench reads.");
    }
    if (seen.get((int) number)) {
      throw from.corrupt("it leads to page " + number + ", which the tree already uses");
    }
    seen.set((int) number);
    if (Duration.ofNanos(System.nanoTime() - started).compareTo(patience) > 0) {
      throw new SQLTimeoutException("Reading it took too long. Allow more with --timeout.");
    }
    return number;
  }

  long entries() {
    return entries;
  }

  /** Returns the leaves and the inner pages. */
  long treePages() {
    return treePages;
  }

  long overflowPages() {
    return overflowPages;
  }
}
