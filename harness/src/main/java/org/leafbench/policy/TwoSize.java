package org.leafbench.policy;

import java.util.function.IntConsumer;

/** The paper's regime I: after each batch of r keys, every leaf holds r or 2r. */
public record TwoSize(int capacity, int batch) implements BatchRule {
  public TwoSize {
    SplitRule.checkCapacity(capacity);
    OutOfRangeException.check(
        "two-size", "B/3 < r <= B/2", capacity, batch, capacity / 3 + 1, capacity / 2);
  }

  @Override
  public void plan(int size, int length, IntConsumer pieces) {
    if (size + length == 3 * batch) {
      pieces.accept(batch);
      pieces.accept(2 * batch);
    } else {
      Deferred.share(size + length, capacity, pieces);
    }
  }
}
