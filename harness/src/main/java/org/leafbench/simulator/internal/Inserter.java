package org.leafbench.simulator.internal;

import org.leafbench.policy.BatchRule;
import org.leafbench.policy.KeyRule;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.Keys;

/** Carries out one kind of split rule on real keys. */
interface Inserter {
  /** Inserts the key at {@code index}. Keys come in order, each once. */
  void insert(int index);

  static Inserter of(SplitRule rule, Keys keys, Leaves leaves) {
    if (rule instanceof NeighbourRule neighbourRule) {
      return new NeighbourInserter(neighbourRule, keys, leaves);
    }
    return rule instanceof KeyRule keyRule
        ? new KeyInserter(keyRule, keys, leaves)
        : new BatchInserter((BatchRule) rule, keys, leaves);
  }
}
