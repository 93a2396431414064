package org.leafbench.run.internal.cell;

import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.SplitRule;

/** The bytes of heap that each key takes while a tree is simulated. */
final class HeapPerKey {
  /** A delete's row and place, twice while they are drawn. */
  static final long DELETE = 16;

  /** The number of the page that may start at a key, where cost is counted. */
  static final long PAGE_NUMBER = 4;

  /** The keys, and the replay's count at each of them. */
  private static final long REPLAY = 9;

  /** The last insert that a {@link NeighbourRule} may ask for, or a workload's sort. */
  private static final long HISTORY = 4;

  /** A typed key's values, their sort, and a twin's size of each entry. */
  private static final long TYPED = 48;

  private HeapPerKey() {}

  static long ofTwin(SizedWorkload workload) {
    return REPLAY
        + HISTORY
        + (workload.design().isRank() && workload.change().isNone() ? 0 : TYPED);
  }

  static long ofReplay(SplitRule rule, SizedWorkload workload) {
    return REPLAY
        + (rule instanceof NeighbourRule || !workload.pattern().followsModel() ? HISTORY : 0);
  }
}
