package org.leafbench.engine.mariadb;

import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.workloads.Keys;

/** One index in the twin. */
final class InnoDbTree implements TwinTree {
  private static final int LOOK_AHEAD = 64;

  private final int[] ahead = new int[LOOK_AHEAD];
  private final IndexRecords index;
  private final Dialect dialect;
  private final TwinLevel leaves;
  private long overflowPages;

  InnoDbTree(IndexRecords index, Dialect dialect) {
    this.index = index;
    this.dialect = dialect;
    this.leaves = new TwinLevel(index, dialect, true);
  }

  @Override
  public void insert(Keys keys, int from, int to) {
    for (int row = from; row < to; row++) {
      if ((row - from) % LOOK_AHEAD == 0) {
        fetch(keys, row, Math.min(to, row + LOOK_AHEAD));
      }
      leaves.insert(keys.get(row), index.leafBytes(row));
      overflowPages += index.overflowPages(row, dialect);
    }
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
    InnoDbPage page = index.page();
    PageChain chain = leaves.pages();
    long entries = 0;
    for (TwinPage leaf = chain.pageOf(0); leaf != null; leaf = chain.next(leaf)) {
      survey.addNext(leaf.records(), page.fill(leaf.records(), leaf.bytes()), page.bytes());
      entries += leaf.records();
    }
    survey.holds(entries, 0L);
    survey.takes((leaves.pagesToRoot() + overflowPages) * page.bytes(), null);
    return survey;
  }
}
