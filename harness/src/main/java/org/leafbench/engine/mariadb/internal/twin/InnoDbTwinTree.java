package org.leafbench.engine.mariadb.internal.twin;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;

/** One index in the twin. */
final class InnoDbTwinTree implements TwinTree {
  private static final int LOOK_AHEAD = 64;

  private final int[] ahead = new int[LOOK_AHEAD];
  private final IndexRecords index;
  private final Flavor flavor;
  private final TwinLevel leaves;
  private final DeleteMarks marks;
  private final @Nullable Pager pager;
  private int inserted;
  private int mostLeaves;

  InnoDbTwinTree(IndexRecords index, Flavor flavor, Metering metering) {
    this.index = index;
    this.flavor = flavor;
    this.pager = metering.isOn() ? new Pager(index, flavor, metering) : null;
    this.leaves = new TwinLevel(index, flavor, true, pager == null ? PageEvents.NONE : pager);
    this.marks = new DeleteMarks(index);
    if (pager != null) {
      pager.start();
    }
  }

  @Override
  public void insert(Keys keys, int from, int to) {
    for (int row = from; row < to; row++) {
      if ((row - from) % LOOK_AHEAD == 0) {
        fetch(keys, row, Math.min(to, row + LOOK_AHEAD));
      }
      int rank = keys.get(row);
      if (pager != null) {
        pager.addRow(row);
        seek(marks.place(rank));
      }
      if (!marks.reuse(rank)) {
        leaves.insert(marks.place(rank), index.leafBytes(row));
      } else if (index.overflowPages(row, flavor) > 0) {
        // Any other row is written over the marked one in place.
        leaves.rewrite(marks.place(rank));
      } else if (pager != null) {
        pager.marked(leaves.pages().pageOf(marks.place(rank)));
      }
    }
    inserted += to - from;
    commit();
  }

  private void seek(int rank) {
    if (pager != null && pager.countsReads()) {
      leaves.seek(rank);
    }
  }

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
    return pager == null ? Cost.NONE : pager.cost();
  }

  @Override
  public void build(int rows) {
    load(rows, new BitSet(), false);
  }

  @Override
  public void build(int rows, int[] leafEntries) {
    BitSet starts = new BitSet();
    int before = 0;
    for (int entries : leafEntries) {
      starts.set(before);
      before += entries;
    }
    load(rows, starts, true);
  }

  private void load(int rows, BitSet starts, boolean brim) {
    if (pager != null) {
      pager.startBuild();
    }
    for (int rank = 0, loaded = 0; loaded < rows; rank++) {
      int row = index.keys().row(rank);
      if (row < rows) {
        leaves.load(marks.place(rank), index.leafBytes(row), starts.get(loaded++), brim);
        if (pager != null) {
          pager.addRow(row);
        }
      }
    }
    inserted = rows;
    commit();
  }

  @Override
  public void delete(int from, int to) {
    marks.markUpTo(to);
    for (int delete = from; pager != null && delete < to; delete++) {
      int row = index.keys().operations().row(delete);
      int rank = marks.place(index.keys().order().get(row));
      pager.deleteRow(row);
      seek(rank);
      pager.marked(leaves.pages().pageOf(rank));
    }
    commit();
  }

  @Override
  public void vacuum() {
    mostLeaves = Math.max(mostLeaves, leaves.pages().count());
    marks.purge(
        rank -> {
          seek(rank);
          leaves.delete(rank);
        });
    commit();
  }

  @Override
  public Removals removals() {
    return leaves.removals();
  }

  /**
   * In a large tree an insert mostly waits for memory. These reads do not depend on one another, so
   * the processor waits for many of them at once.
   */
  private void fetch(Keys keys, int from, int to) {
    PageChain pages = leaves.pages();
    for (int row = from; row < to; row++) {
      ahead[row - from] = pages.fenceOf(keys.get(row));
    }
    for (int each = 0; each < to - from; each++) {
      ahead[each] = (int) pages.at(ahead[each]).touch();
    }
  }

  @Override
  public long leaves() {
    return leaves.pages().count();
  }

  @Override
  public Survey survey() {
    Survey survey = Survey.listing("simulator");
    PageFormat page = index.page();
    PageChain chain = leaves.pages();
    long entries = 0;
    for (TwinPage leaf = chain.pageOf(0); leaf != null; leaf = chain.next(leaf)) {
      survey.addNext(leaf.records(), page.fill(leaf.records(), leaf.bytes()), page.bytes());
      entries += leaf.records();
    }
    survey.holds(entries, (long) marks.count());
    survey.keepsFree(Math.max(0, mostLeaves - chain.count()));
    long overflowPages = index.overflowPages(inserted, marks.purged(), flavor);
    survey.takes((leaves.pagesToRoot() + overflowPages) * page.bytes(), null);
    return survey;
  }
}
