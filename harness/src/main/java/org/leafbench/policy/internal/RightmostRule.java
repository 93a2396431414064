package org.leafbench.policy.internal;

import org.leafbench.policy.Even;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.SplitRule;

/**
 * A rule that splits evenly but for the rightmost leaf, which holds one key more and has a cut of
 * its own. Leaves still evolve independently, so the theory covers it.
 */
public interface RightmostRule {
  /** Returns the rule of every leaf but the rightmost. */
  Even inner();

  /** Returns how many keys stay on the left when the rightmost leaf splits. */
  int rightmostCut();

  /** Splits a leaf that has passed the capacity, as such a rule does. */
  static void settle(RightmostRule rule, NeighbourRule.Site site) {
    int size = site.size(0);
    if (site.size(1) > 0) {
      site.recut(0, size / 2, size - size / 2);
    } else if (size > rule.inner().capacity() + 1) {
      site.recut(0, rule.rightmostCut(), size - rule.rightmostCut());
    }
  }

  /** Returns the rule that decides the limit, which one leaf that splits otherwise cannot move. */
  static SplitRule inTheLimit(SplitRule rule) {
    return rule instanceof RightmostRule edged ? edged.inner() : rule;
  }
}
