package org.leafbench.simulator.internal;

import org.jspecify.annotations.Nullable;
import org.leafbench.policy.KeyRule;
import org.leafbench.policy.Outcomes;

/**
 * Counts a writer's run from key to key, as an engine has to. {@link KeyInserter} has the whole
 * order at hand, and saves time by looking back only when it is asked.
 */
final class KeyCutter implements Cutter {
  private final KeyRule rule;
  private int run = 1;
  private int attemptedRun = 1;

  private record Seen(int position, int run) implements KeyRule.Overflow {}

  KeyCutter(KeyRule rule) {
    this.rule = rule;
  }

  @Override
  public @Nullable Cut attempt(int index, Gap gap) {
    int direction = gap.direction();
    attemptedRun = direction == 0 ? 1 : direction * (Math.max(1, run * direction) + 1);
    return gap.size() == rule.capacity()
        ? new Cut(Outcomes.checkedCut(rule, new Seen(gap.head() + 1, attemptedRun)), Cut.FIRST_KEY)
        : null;
  }

  @Override
  public void inserted() {
    run = attemptedRun;
  }
}
