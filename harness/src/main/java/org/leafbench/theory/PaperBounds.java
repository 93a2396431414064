package org.leafbench.theory;

import java.util.OptionalDouble;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;

/** The lower bounds on the limit fill that Bender et al. prove. */
public final class PaperBounds {
  private PaperBounds() {}

  /** Returns the paper's bound for a rule at one batch length, where it has one. */
  public static OptionalDouble of(SplitRule rule, int batch) {
    return rule instanceof Even ? even(rule.capacity(), batch) : OptionalDouble.empty();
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
