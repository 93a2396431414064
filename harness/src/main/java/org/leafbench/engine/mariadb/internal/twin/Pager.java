package org.leafbench.engine.mariadb.internal.twin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.format.RedoFormat;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.simulator.internal.cost.PageMeter;

/**
 * Numbers the pages of one index, and counts what they cost. A changed page that the pool gives up
 * is written, so one page may be written several times between two checkpoints.
 */
final class Pager implements PageEvents {
  private static final String APPROXIMATE =
      "InnoDB's twin is approximate, and counts only the index's pages. For inserts into a primary"
          + " key of two to five pools of 128 MiB, it was up to 18% off in pages written and 8% in"
          + " reads. Deletes, a small pool or a secondary index made that up to 88% and 184%.";

  private final IndexRecords index;
  private final Flavor flavor;
  private final boolean clustered;
  private final RedoFormat redo;
  private final @Nullable MidpointCache pool;
  private final PageMeter meter;

  /** The rows in a leaf of the table under a secondary index, which shares the pool. */
  private final int tableLeafRows;

  /** The index has the even numbers, and that table the odd ones. */
  private int nextNumber;

  private final Deque<Integer> spare = new ArrayDeque<>();
  private long rewrites;
  private boolean building;

  Pager(IndexRecords index, Flavor flavor, Metering metering) {
    this.index = index;
    this.flavor = flavor;
    clustered = index.isClustered();
    redo = new RedoFormat(index, flavor);
    int pageBytes = index.page().bytes();
    pool =
        metering.countsReads() ? new MidpointCache(metering.cachePages(pageBytes), flavor) : null;
    meter = new PageMeter(metering, pageBytes, pages -> requireNonNull(pool));
    tableLeafRows = index.keys().size() == 0 ? 1 : index.tableLeafRows();
  }

  boolean countsReads() {
    return pool != null;
  }

  /** Leaves out the making of the empty index. */
  void start() {
    meter.checkpoint();
    meter.restart();
  }

  /** Until the next commit, the index is written from sorted entries and nothing is read. */
  void startBuild() {
    building = true;
  }

  @Override
  public void touched(@Nullable TwinPage page) {
    if (page != null && !building) {
      meter.touch(page.number());
    }
  }

  @Override
  public void made(TwinPage page) {
    page.setNumber(make());
    log(redo.copy(page.records(), page.bytes()));
  }

  private int make() {
    if (spare.isEmpty()) {
      spare.push(nextNumber);
      nextNumber += 2;
    }
    int number = spare.pop();
    meter.make(number);
    if (pool != null) {
      pool.change(number);
    }
    return number;
  }

  @Override
  public void freed(TwinPage page) {
    meter.discard(page.number());
    spare.push(page.number());
  }

  @Override
  public void inserted(TwinPage page, int size) {
    change(page, building ? size : redo.insert(size));
  }

  @Override
  public void absorbed(TwinPage page, TwinPage from) {
    change(page, redo.copy(from.records(), from.bytes()));
  }

  @Override
  public void removedFrom(TwinPage page) {
    change(page, redo.remove());
  }

  @Override
  public void reorganised(TwinPage page) {
    change(page, redo.reorganise(page.bytes()));
  }

  @Override
  public void relinked(@Nullable TwinPage page) {
    if (page != null) {
      change(page, redo.link());
    }
  }

  void marked(TwinPage page) {
    change(page, redo.mark());
  }

  /** Counts what a new row costs beside its record: its undo record and its long values. */
  void addRow(int row) {
    long pages = index.overflowPages(row, flavor);
    for (long made = 0; made < pages; made++) {
      make();
    }
    if (pages > 0) {
      log(index.rowBytes() > 0 ? index.rowBytes() : pages * index.page().bytes());
    }
    if (!building) {
      changeRow(row, false);
    }
  }

  void deleteRow(int row) {
    changeRow(row, true);
  }

  /** The table's own index logs a row's undo record. Any other shares the pool with that table. */
  private void changeRow(int row, boolean deletes) {
    if (clustered) {
      meter.log(redo.undo(index.pointerBytesOfRow(row), deletes));
    } else if (pool != null) {
      int page = 2 * (row / tableLeafRows) + 1;
      if (!deletes && row % tableLeafRows == 0) {
        pool.admit(page);
      } else {
        pool.touch(page);
      }
    }
  }

  private void change(TwinPage page, int logBytes) {
    boolean first = meter.change(page.number());
    if (pool != null && !building) {
      meter.touch(page.number());
      rewrites += pool.change(page.number()) && !first ? 1 : 0;
    }
    log(logBytes);
  }

  private void log(long bytes) {
    meter.log(building ? redo.load(bytes) : bytes);
  }

  void commit() {
    building = false;
    if (pool != null) {
      pool.commit();
    }
  }

  void checkpoint() {
    meter.checkpoint();
  }

  Cost cost() {
    Cost cost = meter.cost();
    Long writes = cost.pageWrites();
    return new Cost(
        writes == null ? null : Long.valueOf(writes + rewrites),
        cost.pageReads(),
        cost.logBytes(),
        List.of(APPROXIMATE));
  }
}
