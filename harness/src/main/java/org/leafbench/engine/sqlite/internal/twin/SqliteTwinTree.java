package org.leafbench.engine.sqlite.internal.twin;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.format.RecordSizes;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/** The twin of a {@code SqliteTable}: the tree that is measured, and the free list of its file. */
final class SqliteTwinTree implements TwinTree {
  private final PageFormat layout;
  private final TypedKeys keys;
  private final boolean churned;
  private final FreeList freeList = new FreeList();
  private final LevelTree tree;

  /** An index shares the free list and the cache with its table. Otherwise that does not matter. */
  private final @Nullable LevelTree table;

  /**
   * For each rank of a rowid table, the first with the same rowid; null if none repeats. A rowid
   * that comes back must land left of a divider that is still a copy of it.
   */
  private final int @Nullable [] firstRanks;

  private final @Nullable Pager pager;
  private final @Nullable Pager tablePager;
  private final boolean byRowid;
  private long entries;

  /** Takes the records of the tree, and those of the table under it if that is simulated too. */
  SqliteTwinTree(
      PageFormat layout,
      RecordSizes records,
      @Nullable RecordSizes rows,
      TypedKeys keys,
      Metering metering) {
    this.layout = layout;
    this.keys = keys;
    churned = keys.operations().deletes() > 0;
    byRowid = records.isByRowid();
    pager = metering.isOn() ? new Pager(metering, layout) : null;
    tablePager = pager != null && pager.countsReads() && rows != null ? pager.forOtherTree() : null;
    tree = new LevelTree(layout, records, keys.size(), freeList, pager);
    table =
        (churned || tablePager != null) && rows != null
            ? new LevelTree(layout, rows, keys.size(), freeList, tablePager)
            : null;
    firstRanks = byRowid && keys.duplicates() > 0 ? firstRanks(keys) : null;
  }

  private static int[] firstRanks(TypedKeys keys) {
    int[] first = new int[keys.size()];
    for (int rank = 1; rank < first.length; rank++) {
      first[rank] = keys.repeats(rank) ? first[rank - 1] : rank;
    }
    return first;
  }

  @Override
  public void insert(Keys order, int from, int to) {
    if (churned || table != null) {
      insertRows(from, to);
    } else {
      // These scattered writes miss the CPU's cache. In a loop of their own, the misses overlap.
      for (int row = from; row < to; row++) {
        tree.makeCell(row, order.get(row));
      }
      for (int row = from; row < to; row++) {
        tree.insert(order.get(row));
      }
    }
    entries += to - from;
    commit();
  }

  @Override
  public void build(int rows) {
    tree.build(makeCells(rows));
    commit();
  }

  @Override
  public void build(int rows, int[] leafEntries) {
    tree.build(makeCells(rows), leafEntries);
    commit();
  }

  /** Does all of a build but the measured tree's pages, and returns the rows' ranks in order. */
  private int[] makeCells(int rows) {
    if (pager != null) {
      pager.startBuild();
    }
    BitSet ranks = new BitSet(keys.size());
    for (int row = 0; row < rows; row++) {
      tree.makeCell(row, rankOf(row));
      ranks.set(rankOf(row));
      addToTable(row);
    }
    entries = rows;
    return ranks.stream().toArray();
  }

  /** Takes and frees pages in SQLite's order, which is the index first and then the table. */
  private void insertRows(int from, int to) {
    long[] overflowPages = new long[to - from];
    for (int row = from; row < to; row++) {
      overflowPages[row - from] = tree.sizeCell(row, rankOf(row));
    }
    for (int row = from; row < to; row++) {
      int rank = rankOf(row);
      tree.takeOverflowPages(rank, overflowPages[row - from]);
      tree.insert(rank);
      addToTable(row);
    }
  }

  private void addToTable(int row) {
    if (table != null) {
      table.makeCell(row, row);
      table.insert(row);
    }
  }

  @Override
  public void delete(int from, int to) {
    for (int delete = from; delete < to; delete++) {
      int row = keys.operations().row(delete);
      tree.delete(row, rankOf(row));
      if (table != null) {
        table.delete(row, row);
      }
    }
    entries -= to - from;
    commit();
  }

  /** The table's frames are not counted, and its pages are let go with the index's. */
  private void commit() {
    if (pager != null) {
      pager.commit();
    }
  }

  @Override
  public void checkpoint() {
    if (pager != null) {
      pager.checkpoint();
    }
  }

  @Override
  public Cost cost() {
    if (pager == null) {
      return Cost.NONE;
    }
    return pager.countsReads() && pager.hasHadOverflow() && !byRowid
        ? pager
            .cost()
            .withNote(
                "The twin's reads leave out the overflow pages that SQLite reads to compare keys.")
        : pager.cost();
  }

  private int rankOf(int row) {
    int rank = keys.order().get(row);
    return firstRanks == null ? rank : firstRanks[rank];
  }

  @Override
  public long leaves() {
    return tree.leaves().pages();
  }

  @Override
  public Removals removals() {
    return tree.removals();
  }

  @Override
  public Survey survey() {
    Survey survey = Survey.listing("simulator");
    Level leaves = tree.leaves();
    for (int i = 0, leaf = 0; i < leaves.pages(); i++, leaf = leaves.end(leaf)) {
      survey.addNext(leaves.cells(leaf), layout.fill(leaves.bytes(leaf)), layout.pageBytes());
    }
    survey.holds(entries, 0L);
    survey.takes(tree.pages() * layout.pageBytes(), null);
    if (churned) {
      survey.keepsFree(freeList.pages());
    }
    return survey;
  }
}
