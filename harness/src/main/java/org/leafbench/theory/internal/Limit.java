package org.leafbench.theory.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds the leaves per key that v(n) / n tends to: the eigenvector whose eigenvalue is what a batch
 * adds to the keys, r less its deletes.
 *
 * <p>Inverse iteration from the starting leaves converges to their projection on the eigenspace,
 * which is the paper's limit even where a rule's sizes fall into separate classes.
 */
final class Limit {
  /**
   * How far above the eigenvalue the shift lies, relative to r. Each round gains about this factor.
   */
  private static final double GAP = 1e-5;

  private static final double TOLERANCE = 1e-13;

  /** A change that never gets under the tolerance, but stays under this, is only rounding. */
  private static final double ROUNDING = 1e-10;

  private static final int MAX_ROUNDS = 200;

  private Limit() {}

  static double[] leavesPerKey(Transitions transitions, double batch, double deletes) {
    return leavesPerKey(transitions, batch, deletes, MAX_ROUNDS);
  }

  static double[] leavesPerKey(Transitions transitions, double batch, double deletes, int rounds) {
    int[] sizes = transitions.sizes;
    Resolvent solver =
        new Resolvent(Deletes.inTheLimit(transitions, deletes), sizes, batch * (1 + GAP) - deletes);
    DMatrixRMaj shares = new DMatrixRMaj(sizes.length, 1);
    Arrays.setAll(shares.data, i -> transitions.start[i] * sizes[i] / batch);
    DMatrixRMaj next = new DMatrixRMaj(sizes.length, 1);
    double change = Double.NaN;
    for (int round = 0; round < rounds; round++) {
      solver.solve(shares, next);
      double total = Arrays.stream(next.data).sum();
      change = 0;
      for (int i = 0; i < sizes.length; i++) {
        change += Math.abs(next.data[i] / total - shares.data[i]);
        shares.data[i] = next.data[i] / total;
      }
      if (change < TOLERANCE) {
        break;
      }
    }
    if (!(change < ROUNDING)) {
      throw new IllegalStateException(
          "The limit did not converge in "
              + rounds
              + " rounds. Simulate the rule instead, with: run --engine sim.");
    }
    return IntStream.range(0, sizes.length).mapToDouble(i -> shares.data[i] / sizes[i]).toArray();
  }
}
