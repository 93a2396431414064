package org.leafbench.policy;

import java.math.BigDecimal;

/** Cuts an overflowing leaf so that floor(P(B+1)) keys stay on the left. */
public final class Fraction implements KeyRule {
  private final int capacity;
  private final int left;

  /** Takes P as a decimal, since in binary 0.29 x 100 rounds down to 28. */
  public Fraction(int capacity, BigDecimal share) {
    SplitRule.checkCapacity(capacity);
    this.capacity = capacity;
    this.left = share.multiply(BigDecimal.valueOf(capacity + 1L)).intValue();
    if (left < 1 || left > capacity) {
      throw new OutOfRangeException(
          "fraction:P needs 1/"
              + (capacity + 1)
              + " <= P < 1 at capacity "
              + capacity
              + ", so that neither leaf is empty.");
    }
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public int cut(Overflow overflow) {
    return left;
  }
}
