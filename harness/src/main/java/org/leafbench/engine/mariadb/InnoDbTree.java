package org.leafbench.engine.mariadb;

import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.workloads.Keys;

/** One index in the twin. */
final class InnoDbTree implements TwinTree {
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
      leaves.insert(keys.get(row), index.leafBytes(row));
      overflowPages += index.overflowPages(row, dialect);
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
