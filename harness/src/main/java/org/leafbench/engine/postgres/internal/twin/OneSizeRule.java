package org.leafbench.engine.postgres.internal.twin;

import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.policy.Even;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.internal.RightmostRule;

/** The rule by count for unique keys of one column and one size, which theory can solve. */
record OneSizeRule(int capacity, int rightmostCut) implements NeighbourRule, RightmostRule {
  /** Takes the cut of the rightmost leaf from the same arithmetic as the twin does. */
  static OneSizeRule of(PageFormat format, int entryBytes, int capacity) {
    FullPage page = new FullPage(format);
    page.start(0);
    for (int place = 0; place < capacity + 2; place++) {
      page.add(place, entryBytes);
    }
    PossibleCuts cuts = new PossibleCuts(format);
    cuts.find(page, true);
    cuts.aimAt(format.fillFactor());
    return new OneSizeRule(capacity, cuts.ranked(0));
  }

  @Override
  public Even inner() {
    return new Even(capacity);
  }

  @Override
  public void settle(Site site) {
    RightmostRule.settle(this, site);
  }
}
