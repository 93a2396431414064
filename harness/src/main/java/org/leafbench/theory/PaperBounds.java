package org.leafbench.theory;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.leafbench.policy.Deferred;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.ThreeSize;
import org.leafbench.policy.TwoSize;
import org.leafbench.policy.internal.RightmostRule;

/** The lower bounds on the limit fill that Bender et al. prove. */
public final class PaperBounds {
  private PaperBounds() {}

  /** Returns the paper's bound for a rule at one batch length, where it has one. */
  public static OptionalDouble of(SplitRule rule, int batch) {
    int capacity = rule.capacity();
    if (RightmostRule.inTheLimit(rule) instanceof Even) {
      return even(capacity, batch);
    }
    if (rule instanceof Deferred) {
      return deferred(capacity, batch);
    }
    if (rule instanceof TwoSize two && two.batch() == batch) {
      return OptionalDouble.of(1.5 * batch / capacity);
    }
    return rule instanceof ThreeSize three && three.batch() == batch
        ? OptionalDouble.of(10.0 * batch / (9 * capacity))
        : OptionalDouble.empty();
  }

  /** Exact up to r = B. Beyond it, the lemma's bound: the table leaves out its -1/B. */
  private static OptionalDouble deferred(int capacity, int batch) {
    double ratio = (double) batch / capacity;
    if (batch > capacity) {
      return OptionalDouble.of(
          Math.max(2.0 / 3, (ratio + 0.5) / Math.ceil(ratio + 1)) - 1.0 / capacity);
    }
    int batchesInLeaf = capacity / batch;
    if (batchesInLeaf % 2 == 0) {
      return OptionalDouble.empty();
    }
    int i = (batchesInLeaf + 1) / 2;
    double harmonics = IntStream.rangeClosed(i + 1, 2 * i).mapToDouble(k -> 1.0 / k).sum();
    return OptionalDouble.of(2 * i * ratio * harmonics);
  }

  /** Proved for odd capacities. The table stops 7/12 at r = 7B/18; its proof reaches 5B/12. */
  private static OptionalDouble even(int capacity, int batch) {
    if (10_000L * batch <= 58L * capacity) {
      return OptionalDouble.of(Math.log(2) - 5.0 * batch / capacity);
    }
    if (100L * batch <= 21L * capacity) {
      return OptionalDouble.of(2.0 * (capacity + 1) / (3 * capacity + 1 + 2 * batch));
    }
    return 12L * batch <= 5L * capacity ? OptionalDouble.of(7.0 / 12) : OptionalDouble.empty();
  }
}
