package org.leafbench.workloads.internal;

/**
 * Recognises a cliff: a batch length at which even splits leave every leaf half full.
 *
 * <p>At capacity 48 a leaf splits into 24 and 25 keys. The first cliff is at batch 25, which just
 * overflows the smaller half. Another comes whenever the run can leave one more half leaf behind:
 * at 49, 73 and so on. The fill there is at most 25 / 48.
 */
public record CliffDetector(int capacity) {
  /** Allows for the few leaves at the edges of a tree. */
  private static final double SLACK = 0.003;

  /** Tells whether a cliff is due at this batch length. The fill must bear it out. */
  public boolean isDueAt(long batch) {
    return batch >= largerHalf() && (batch - largerHalf()) % ((capacity + 1) / 2) == 0;
  }

  /** Returns the highest fill that counts as being on a cliff. */
  public double highestFill() {
    return (double) largerHalf() / capacity + SLACK;
  }

  private int largerHalf() {
    return capacity / 2 + 1;
  }
}
