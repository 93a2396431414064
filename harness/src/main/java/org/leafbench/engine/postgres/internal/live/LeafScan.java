package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.LongStream;
import org.leafbench.engine.Survey;
import org.leafbench.engine.postgres.internal.connect.SqlText;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.format.RawPage;

/** Reads pages of one index with {@code pageinspect}, and adds up the leaves among them. */
final class LeafScan {
  /** Pages in one statement, which is all that is in memory at once. */
  private static final int PAGES_AT_ONCE = 256;

  /** The smallest sample: it puts a share of the histogram within 3 points (one standard error). */
  private static final int LEAST_PAGES = 256;

  private final Transaction transaction;
  private final String pageinspect;
  private final Relation index;
  private final Survey survey;
  private final KeyTally keys;
  private final Estimate.Ratio entriesByBytes = new Estimate.Ratio();
  private long pagesRead;
  private long freePages;
  private long highKeys;
  private long highKeyBytes;

  LeafScan(Transaction transaction, String pageinspect, Relation index, Survey survey) {
    this.transaction = transaction;
    this.pageinspect = pageinspect;
    this.index = index;
    this.survey = survey;
    keys = new KeyTally(index.deduplicates());
  }

  void readAll() throws SQLException {
    for (long first = 1; first < index.pages(); first += PAGES_AT_ONCE) {
      read(LongStream.range(first, Math.min(index.pages(), first + PAGES_AT_ONCE)).toArray());
    }
    keys.closeKey();
    survey.keepsFree(freePages);
  }

  /** Reads about 1% of the leaves, and more pages where few of them are leaves. */
  void readSample(long leaves) throws SQLException {
    long wanted = Math.max(LEAST_PAGES, leaves / 100) * index.pages() / Math.max(1, leaves);
    read(BlockChoice.spread(1, index.pages() - 1, (int) Math.min(BlockChoice.BUDGET, wanted)));
    keys.closeKey();
  }

  private void read(long[] blocks) throws SQLException {
    List<byte[]> pages =
        transaction.pages(
            "SELECT %s.get_raw_page(%s, block::int) FROM %s"
                .formatted(pageinspect, SqlText.literal(index.name()), BlockChoice.asRows(blocks)),
            index.format().pageBytes());
    for (int i = 0; i < blocks.length; i++) {
      RawPage page = new RawPage(pages.get(i));
      if (!page.isSound()) {
        throw new SQLException(
            "Block " + blocks[i] + " is corrupt: it is no B-tree page.", "XX002");
      }
      if (page.isLeaf()) {
        add(page);
      } else if (page.isFree()) {
        freePages++;
      }
    }
    pagesRead += blocks.length;
  }

  private void add(RawPage leaf) {
    PageFormat format = index.format();
    int entries = keys.add(leaf);
    int used = format.usableBytes() - leaf.freeBytes();
    survey.add(1, entries, format.fill(leaf.freeBytes()), format.pageBytes());
    used -= PageFormat.LINE_POINTER;
    if (leaf.hasHighKey()) {
      int bytes = leaf.size(leaf.start(0));
      highKeys++;
      highKeyBytes += bytes;
      used -= bytes + PageFormat.LINE_POINTER;
    }
    entriesByBytes.add(used, entries);
  }

  KeyTally keys() {
    return keys;
  }

  /** Returns the totals that the sample suggests, for want of {@code pgstatindex}. */
  LeafTotals extrapolate() {
    Double fill = survey.fill();
    return new LeafTotals(
        survey.leaves() * (index.pages() - 1) / pagesRead,
        fill == null ? 0 : fill,
        freePages * (index.pages() - 1) / pagesRead);
  }

  /** Scales by bytes, which are known in all: that is exact where all entries have one size. */
  Estimate entries(LeafTotals totals) {
    Estimate entries = entriesByBytes.total(totals.entryBytes(index.format(), meanHighKey()));
    double rounding =
        entries.value() * LeafTotals.FILL_ERROR / Math.max(LeafTotals.FILL_ERROR, totals.fill());
    return new Estimate(entries.value(), Math.hypot(entries.error(), rounding));
  }

  /** The items of inner pages are copies of the leaves' high keys. */
  int pivotBytes() {
    return (int) Math.round(meanHighKey());
  }

  private double meanHighKey() {
    return highKeys == 0 ? 2 * PageFormat.ITEM_HEADER : (double) highKeyBytes / (double) highKeys;
  }
}
