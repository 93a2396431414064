package org.leafbench.theory;

/**
 * Follows v(n + r) = v(n) + A v(n) / n, the expected number of leaves of each size.
 *
 * <p>Stepping takes one product with A for each batch. But m steps together are a polynomial in A,
 * which the Chu-Vandermonde identity turns into a series whose terms soon vanish:
 *
 * <pre>
 *   v(n + m r) = t(0) + ... + t(m),   t(0) = v(n),
 *   t(j + 1) = (m - j) / (j + 1) x (A - j r) t(j) / (n + j r)
 * </pre>
 *
 * With m in proportion to n, a leap is an even step in log n and is exact but for rounding. While n
 * is small, m is 1 and the series is the recurrence itself.
 */
final class Recurrence {
  /** Hits on a full leaf in one leap. More makes the terms grow before they shrink, and cancel. */
  private static final double HITS_PER_LEAP = 4;

  /** Growth in one leap. The terms end up shrinking by this factor each. */
  private static final double GROWTH_PER_LEAP = 0.25;

  private static final double NEGLIGIBLE = 1e-15;

  /** Counts below this are set to zero, since subnormal numbers are very slow to work with. */
  private static final double UNDERFLOW = 1e-100;

  private final Transitions transitions;
  private final int capacity;
  private final double batch;
  private final double[] leaves;
  private long batches = 1;

  Recurrence(Transitions transitions, int capacity, double batch) {
    this.transitions = transitions;
    this.capacity = capacity;
    this.batch = batch;
    this.leaves = transitions.afterFirstBatch.clone();
  }

  /** Moves on to the given number of batches, and returns the leaves then. */
  double[] advanceTo(long target) {
    while (batches < target) {
      double keys = (double) batches * batch;
      double safe = Math.min(HITS_PER_LEAP * keys / capacity, GROWTH_PER_LEAP * (double) batches);
      leap(Math.max(1, Math.min(target - batches, (long) safe)), keys);
    }
    return leaves.clone();
  }

  private void leap(long steps, double keys) {
    double[] term = leaves.clone();
    double[] next = new double[term.length];
    double termSize = Double.MAX_VALUE;
    for (long j = 0; j < steps && termSize > NEGLIGIBLE * keys / capacity; j++) {
      double shift = (double) j * batch;
      transitions.multiply(term, shift, (steps - j) / (j + 1.0) / (keys + shift), next);
      termSize = 0;
      for (int i = 0; i < leaves.length; i++) {
        double size = Math.abs(next[i]);
        term[i] = size < UNDERFLOW ? 0 : next[i];
        leaves[i] += term[i];
        termSize += size;
      }
    }
    batches += steps;
  }
}
