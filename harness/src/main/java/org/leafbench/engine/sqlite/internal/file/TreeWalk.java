package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.leafbench.engine.sqlite.internal.format.PageFormat;

/**
 * One pass through a B-tree in key order, which checks each page. It holds a page for each level,
 * and a bit for each page of the file to notice cycles.
 */
public final class TreeWalk {
  /** SQLite's own cursors go no deeper. */
  private static final int MOST_LEVELS = 20;

  /** Takes what a walk finds, in key order. */
  public interface Visitor {
    /** Takes a sound leaf, which is valid only during the call. */
    void leaf(TreePage page) throws IOException, SQLException;

    /** Takes the entry that an index keeps in an inner page, between two leaves. */
    default void divider(TreePage page, int cell) throws IOException, SQLException {}
  }

  private final PageFile file;
  private final long root;
  private final long patienceNanos;
  private final long started = System.nanoTime();
  private final List<TreePage> path = new ArrayList<>();
  private final BitSet seen = new BitSet();
  private final ByteBuffer link = ByteBuffer.allocate(PageFormat.PAGE_NUMBER);
  private final boolean byRowid;
  private int leafDepth = -1;
  private long lastRowid = Long.MIN_VALUE;
  private long entries;
  private long treePages;
  private long overflowPages;
  private long spilledBytes;

  public TreeWalk(PageFile file, long root, Duration patience) throws IOException, SQLException {
    this.file = file;
    this.root = root;
    patienceNanos = TimeUnit.NANOSECONDS.convert(patience);
    if (root < 1 || root > file.pageCount()) {
      throw new CorruptPageException(root, "it is the root, and lies outside the file");
    }
    TreePage page = new TreePage(file);
    page.load(root);
    path.add(page);
    byRowid = page.isByRowid();
  }

  /** Tells a table with rowids from an index, which a table WITHOUT ROWID is too. */
  public boolean isByRowid() {
    return byRowid;
  }

  public void run(Visitor visitor) throws IOException, SQLException {
    claim(root, path.get(0));
    visitChildren(visit(root, 0, visitor), 0, visitor);
  }

  /** Returns a rowid table's greatest or least rowid, or 0 if it is empty. It reads one path. */
  public long outermostRowid(boolean greatest) throws IOException, SQLException {
    TreePage page = path.get(0);
    page.load(root);
    page.readCells();
    for (int depth = 0; !page.isLeaf(); depth++) {
      if (depth == MOST_LEVELS) {
        throw page.corrupt("it is at the wrong level of the tree");
      }
      seen.clear();
      page.load(claim(page.child(greatest ? page.cells() : 0), page));
      page.readCells();
    }
    return page.cells() == 0 ? 0 : page.rowid(greatest ? page.cells() - 1 : 0);
  }

  private void visitChildren(TreePage page, int depth, Visitor visitor)
      throws IOException, SQLException {
    for (int cell = 0; !page.isLeaf() && cell <= page.cells(); cell++) {
      TreePage child = visit(claim(page.child(cell), page), depth + 1, visitor);
      if (!child.isLeaf()) {
        visitChildren(child, depth + 1, visitor);
      }
      if (!byRowid && cell < page.cells()) {
        entries++;
        visitor.divider(page, cell);
      }
    }
  }

  /** Reads and checks one page. It stays valid until the next of its depth is read. */
  private TreePage visit(long number, int depth, Visitor visitor) throws IOException, SQLException {
    if (depth == path.size()) {
      path.add(new TreePage(file));
    }
    TreePage page = path.get(depth);
    page.load(number);
    checkPlace(page, depth);
    page.readCells();
    treePages++;
    for (int cell = 0; page.spills() && cell < page.cells(); cell++) {
      followOverflow(page, cell);
    }
    if (page.isLeaf()) {
      if (byRowid) {
        checkRowids(page);
      }
      entries += page.cells();
      visitor.leaf(page);
    }
    return page;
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

  private void checkRowids(TreePage page) throws CorruptPageException {
    long last = lastRowid;
    for (int cell = 0; cell < page.cells(); cell++) {
      if (page.rowid(cell) <= last && entries + cell > 0) {
        throw page.corrupt("its rowids are out of order");
      }
      last = page.rowid(cell);
    }
    lastRowid = last;
  }

  private void followOverflow(TreePage page, int cell) throws IOException, SQLException {
    long next = page.spilledBytes(cell) == 0 ? 0 : page.firstOverflowPage(cell);
    for (long left = file.layout().overflowPages(page.spilledBytes(cell)); left > 0; left--) {
      file.read(claim(next, page), link);
      next = Integer.toUnsignedLong(link.getInt(0));
      overflowPages++;
    }
    spilledBytes += page.spilledBytes(cell);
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
    if (System.nanoTime() - started > patienceNanos) {
      throw new SQLTimeoutException("Reading it took too long. Allow more with --timeout.");
    }
    return number;
  }

  public long entries() {
    return entries;
  }

  /** Returns the leaves and the inner pages. */
  public long treePages() {
    return treePages;
  }

  /** Returns what the overflow pages hold. */
  public long spilledBytes() {
    return spilledBytes;
  }

  public long overflowPages() {
    return overflowPages;
  }
}
