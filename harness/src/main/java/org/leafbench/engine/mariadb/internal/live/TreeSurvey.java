package org.leafbench.engine.mariadb.internal.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leafbench.engine.Survey;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.format.BulkLoad;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.format.RebuiltFile;
import org.leafbench.engine.mariadb.internal.pool.CachedPages;

/** The figures of one tree: measured if the pool showed all of it, and otherwise estimated. */
final class TreeSurvey {
  private static final String MEASURED = "buffer pool";
  private static final String ESTIMATED = "statistics";

  private final TreeReading reading;
  private final PageFormat page;
  private final StoredTable.Tree tree;
  private final BulkLoad rebuilt;
  private Survey survey = new Survey(ESTIMATED);
  private final long overflowPages;
  private final int pointerBytes;
  private final long rows;
  private final long pages;

  /**
   * Works the figures out.
   *
   * @param tableRows the best count of the table's rows, for a tree that was not scanned
   * @param overflowPages those that hold the tree's long values
   */
  TreeSurvey(TreeReading reading, Dialect dialect, long tableRows, long overflowPages) {
    this.reading = reading;
    this.overflowPages = overflowPages;
    page = reading.table().page();
    tree = reading.tree();
    rows = reading.wasScanned() ? reading.rows() : tableRows;
    rebuilt = page.bulkLoad(tree.clustered());
    pointerBytes = (int) Math.round(reading.pages().recordBytesOf(reading.root()));

    pages = overflowPages + (reading.isWhole() ? measure(dialect) : estimate());
  }

  /** Returns the leaves and the inner pages. */
  private long measure(Dialect dialect) {
    CachedPages seen = reading.pages();
    if (reading.lacksOnlyInnerPages()) {
      addLeaves(reading.leavesByRows().pages(), 0);
      // The root says how many pages the level below it has, seen or not.
      return Math.max(seen.count(), survey.leaves() + 1 + seen.recordsOf(reading.root()));
    }
    if (dialect == Dialect.MYSQL) {
      seen.forgetCopyOfRoot(reading.root(), rows);
    }
    List<CachedPages.Page> inner = seen.inner(rows, tree.clustered(), reading.root());
    Map<CachedPages.Page, Long> leaves = seen.without(inner);
    long children = inner.stream().mapToLong(CachedPages.Page::records).sum() + 1;
    long beyond = seen.beyond(rows);
    long pointedAt = Math.max(1, children - inner.size());
    double recordBytes = CachedPages.meanRecordBytes(withoutFreedInner(leaves));
    boolean enough = (double) rows * recordBytes <= (double) (pointedAt * page.usableBytes());
    // MySQL goes on showing a page that a merge has freed, with the records that it had.
    if (dialect == Dialect.MYSQL && beyond >= 0 && children < seen.count() && enough) {
      addMean(pointedAt, recordBytes);
      survey.estimated(
          "The pool also shows pages that deletes have freed, so the fill is an estimate from the"
              + " rows and the inner pages.");
      return pointedAt + inner.size();
    }
    addLeaves(leaves, beyond);
    if (children != seen.count() || beyond < 0) {
      survey.caution(
          "InnoDB does not say which pages are leaves, and here the counts did not prove it: a few"
              + " pages may be missed or mistaken.");
    }
    return seen.count();
  }

  /**
   * A row is longer than a pointer with its key, by its transaction's number and its undo pointer.
   */
  private Map<CachedPages.Page, Long> withoutFreedInner(Map<CachedPages.Page, Long> pages) {
    Map<CachedPages.Page, Long> rest = new HashMap<>(pages);
    rest.keySet()
        .removeIf(each -> tree.clustered() && Math.round(each.recordBytes()) == pointerBytes);
    return rest.isEmpty() ? pages : rest;
  }

  /** Takes the records beyond the rows for dead ones, spread evenly over the leaves. */
  private void addLeaves(Map<CachedPages.Page, Long> leaves, long beyond) {
    long records =
        leaves.entrySet().stream()
            .mapToLong(alike -> alike.getKey().records() * alike.getValue())
            .sum();
    survey = new Survey(MEASURED);
    double live = Math.min(1, (double) rows / (double) Math.max(1, records));
    long read = 0;
    long loaded = 0;
    for (Map.Entry<CachedPages.Page, Long> alike : leaves.entrySet()) {
      CachedPages.Page leaf = alike.getKey();
      survey.add(
          alike.getValue(), leaf.records(), page.fill(leaf.records(), leaf.bytes()), page.bytes());
      read += leaf.records() * alike.getValue();
      long kept = Math.round((double) read * live) - loaded;
      rebuilt.addAll(kept, Math.round((double) kept * leaf.recordBytes()), pointerBytes);
      loaded += kept;
    }
    survey.holds(rows + beyond, Math.max(0, beyond));
  }

  private long estimate() {
    double recordBytes =
        isSized() ? reading.pages().leafRecordBytes(tree.clustered(), reading.root()) : 0;
    long fewest = (long) Math.ceil((double) rows * recordBytes / page.usableBytes());
    long leaves = Math.max(Math.max(1, fewest), tree.leafPages() - overflowPages);
    addMean(leaves, recordBytes);
    survey.estimated(
        reading.table().canScan(tree) && !reading.wasScanned()
            ? "An estimate from InnoDB's statistics, to spare the buffer pool: ANALYZE TABLE"
                + " refreshes them, and --exact reads every leaf."
            : "An estimate from InnoDB's statistics, since the buffer pool showed only part of the"
                + " index.");
    if (!reading.table().byIndex()) {
      survey.caution(
          "It is a rough one without this index's row in mysql.innodb_index_stats, which needs"
              + " SELECT.");
    }
    return leaves + rebuilt.innerPages() * leaves / rebuilt.leaves();
  }

  private void addMean(long leaves, double recordBytes) {
    long bytes = Math.round((double) rows * recordBytes);
    double fill = ((double) bytes + (double) rows / 2) / (double) (leaves * page.usableBytes());
    survey.addMean(leaves, Math.min(1, fill), page.bytes());
    survey.holds(rows, null);
    rebuilt.addAll(rows, bytes, pointerBytes);
  }

  /** Tells whether a rebuild can be worked out: a record was seen, and each row has one. */
  private boolean isSized() {
    return rows == 0
        || (reading.pages().has(reading.root())
            && reading.table().listed().obstacle(tree.name().index()) == null);
  }

  boolean isEstimate() {
    return !reading.isWhole();
  }

  /** Adds the rebuilt tree to its file. One that could not be sized is taken to stay as it is. */
  void addTo(RebuiltFile file) {
    file.add(rebuilt, isSized() ? overflowPages : tree.leafPages());
  }

  Survey survey() {
    if (!isSized()) {
      Survey sizeAlone = new Survey(ESTIMATED);
      sizeAlone.takes(tree.pages() * page.bytes(), null);
      sizeAlone.estimated("None of its pages was seen, so there is only an estimate of its size.");
      return sizeAlone;
    }
    survey.takes(
        pages * page.bytes(),
        (rebuilt.leaves() + rebuilt.innerPages() + overflowPages) * page.bytes());
    if (overflowPages > 0) {
      survey.caution("The pages of long values are an estimate from their lengths.");
    }
    return survey;
  }
}
