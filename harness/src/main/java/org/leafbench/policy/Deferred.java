package org.leafbench.policy;

import java.util.function.IntConsumer;

/** Waits for the whole batch, and then shares the keys evenly among as few leaves as hold them. */
public record Deferred(int capacity) implements BatchRule {
  public Deferred {
    SplitRule.checkCapacity(capacity);
  }

  @Override
  public void plan(int size, int batch, IntConsumer pieces) {
    share(size + batch, capacity, pieces);
  }

  /** Also what other rules do with a total that their own workload never produces. */
  static void share(int total, int largest, IntConsumer pieces) {
    int remaining = total;
    for (int leaves = (total + largest - 1) / largest; leaves > 0; leaves--) {
      int piece = remaining / leaves;
      pieces.accept(piece);
      remaining -= piece;
    }
  }
}
