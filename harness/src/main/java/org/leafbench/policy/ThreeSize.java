package org.leafbench.policy;

import java.util.function.IntConsumer;

/**
 * The paper's regime II: after each batch of r keys, every leaf holds r/2, r or 3r/2.
 *
 * <p>For odd r the small size is rounded up, and the large one comes rounded both ways. Rounding
 * the small size down would put the limit just below the paper's 10r/9B.
 */
public record ThreeSize(int capacity, int batch) implements BatchRule {
  public ThreeSize {
    SplitRule.checkCapacity(capacity);
    OutOfRangeException.check(
        "three-size", "2B/5 < r <= 2B/3", capacity, batch, 2 * capacity / 5 + 1, 2 * capacity / 3);
  }

  /** Where 2r keys would fit in a leaf, the three sizes still need them cut. */
  @Override
  public int largestLeaf() {
    return batch + small();
  }

  @Override
  public void plan(int size, int length, IntConsumer pieces) {
    if (length != batch || size < batch) {
      Deferred.share(size + length, largestLeaf(), pieces);
    } else {
      int left = size == batch ? small() : batch;
      pieces.accept(left);
      pieces.accept(size + length - left);
    }
  }

  private int small() {
    return (batch + 1) / 2;
  }
}
