package org.leafbench.policy;

/** Cuts an overflowing leaf in the middle; an odd key goes to the right. H2 splits this way. */
public record Even(int capacity) implements KeyRule {
  public Even {
    SplitRule.checkCapacity(capacity);
  }

  @Override
  public int cut(Overflow overflow) {
    return (capacity + 1) / 2;
  }
}
