package org.leafbench.theory.internal;

import org.ejml.data.DMatrixSparseCSC;

/**
 * Takes many steps of v(n + g) = v(n) + G v(n) / n at once, where g is what a batch adds to the
 * keys.
 *
 * <p>Stepping takes one product with G for each batch. But m steps together are a polynomial in G,
 * which the Chu-Vandermonde identity turns into a series whose terms soon vanish:
 *
 * <pre>
 *   v(n + m g) = t(0) + ... + t(m),   t(0) = v(n),
 *   t(j + 1) = (m - j) / (j + 1) x (G - j g) t(j) / (n + j g)
 * </pre>
 *
 * With m in proportion to n, a leap is an even step in log n and is exact but for rounding. While n
 * is small, m is 1 and the series is the recurrence itself.
 */
final class Series {
  /** Hits on a full leaf in one leap. More makes the terms grow before they shrink, and cancel. */
  private static final double HITS_PER_LEAP = 4;

  /** Growth in one leap. The terms end up shrinking by this factor each. */
  private static final double GROWTH_PER_LEAP = 0.25;

  private static final double NEGLIGIBLE = 1e-15;

  /** Counts below this are set to zero, since subnormal numbers are very slow to work with. */
  private static final double UNDERFLOW = 1e-100;

  private final DMatrixSparseCSC matrix;
  private final int capacity;
  private final double growth;

  /** How often the busiest leaf is hit in n batches. */
  private final double hits;

  Series(DMatrixSparseCSC matrix, int capacity, double growth) {
    this.matrix = matrix;
    this.capacity = capacity;
    this.growth = growth;
    double most = capacity;
    for (int i = 0; i < matrix.nz_length; i++) {
      most = Math.max(most, -matrix.nz_values[i]);
    }
    this.hits = most;
  }

  /** Takes the leaves of a tree with these keys through so many batches. */
  void advance(double[] leaves, double keys, long batches) {
    for (long done = 0; done < batches; ) {
      double now = keys + (double) done * growth;
      double safe = now * Math.min(HITS_PER_LEAP / hits, GROWTH_PER_LEAP / growth);
      long steps = Math.max(1, Math.min(batches - done, (long) safe));
      leap(leaves, now, steps);
      done += steps;
    }
  }

  private void leap(double[] leaves, double keys, long steps) {
    double[] term = leaves.clone();
    double[] next = new double[term.length];
    double termSize = Double.MAX_VALUE;
    for (long j = 0; j < steps && termSize > NEGLIGIBLE * keys / capacity; j++) {
      double shift = (double) j * growth;
      multiply(matrix, term, shift, (steps - j) / (j + 1.0) / (keys + shift), next);
      termSize = 0;
      for (int i = 0; i < leaves.length; i++) {
        double size = Math.abs(next[i]);
        term[i] = size < UNDERFLOW ? 0 : next[i];
        leaves[i] += term[i];
        termSize += size;
      }
    }
  }

  /** Sets {@code product} to (matrix - shift I) times {@code vector}, times {@code scale}. */
  static void multiply(
      DMatrixSparseCSC matrix, double[] vector, double shift, double scale, double[] product) {
    for (int row = 0; row < vector.length; row++) {
      product[row] = -shift * scale * vector[row];
    }
    int[] starts = matrix.col_idx;
    int[] rows = matrix.nz_rows;
    double[] values = matrix.nz_values;
    for (int column = 0; column < vector.length; column++) {
      double factor = scale * vector[column];
      if (factor != 0) {
        for (int i = starts[column]; i < starts[column + 1]; i++) {
          product[rows[i]] += values[i] * factor;
        }
      }
    }
  }
}
