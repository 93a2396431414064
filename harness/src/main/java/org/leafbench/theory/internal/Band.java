package org.leafbench.theory.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A transition matrix, laid out for many products. Most batches split nothing and move a leaf up by
 * the same number of places, so the diagonal and one line beside it hold most of the entries. Those
 * two are plain arrays, which the JIT vectorises.
 */
final class Band {
  /** Counts below this are set to zero, since subnormal numbers are very slow to work with. */
  static final double UNDERFLOW = 1e-100;

  private final int size;
  private final double[] diagonal;

  /** By row, the entry whose column lies {@link #offset} before it. */
  private final double[] line;

  private final int offset;
  private final double[] shifted;

  /** The other entries. */
  private final int[] rows;

  private final int[] columns;
  private final double[] values;
  private final double[] moved;
  private int others;

  /** The lowest row that has an entry in a column or in any later one. */
  private final int[] lowestRow;

  Band(DMatrixSparseCSC matrix) {
    size = matrix.numCols;
    offset = commonestOffset(matrix);
    diagonal = new double[size];
    line = new double[size];
    shifted = new double[size];
    rows = new int[matrix.nz_length];
    columns = new int[matrix.nz_length];
    values = new double[matrix.nz_length];
    moved = new double[matrix.nz_length];
    lowestRow = new int[size];
    int lowest = size;
    for (int column = size - 1; column >= 0; column--) {
      for (int i = matrix.col_idx[column]; i < matrix.col_idx[column + 1]; i++) {
        int row = matrix.nz_rows[i];
        lowest = Math.min(lowest, row);
        if (row == column) {
          diagonal[row] = matrix.nz_values[i];
        } else if (row == column + offset) {
          line[row] = matrix.nz_values[i];
        } else {
          rows[others] = row;
          columns[others] = column;
          values[others++] = matrix.nz_values[i];
        }
      }
      lowestRow[column] = lowest;
    }
  }

  private static int commonestOffset(DMatrixSparseCSC matrix) {
    int[] counts = new int[matrix.numCols + 1];
    int commonest = 1;
    for (int column = 0; column < matrix.numCols; column++) {
      for (int i = matrix.col_idx[column]; i < matrix.col_idx[column + 1]; i++) {
        int offset = matrix.nz_rows[i] - column;
        if (offset > 0 && ++counts[offset] > counts[commonest]) {
          commonest = offset;
        }
      }
    }
    return commonest;
  }

  /** Returns the least shift, of at least 1, that leaves no entry negative. */
  double fastestRate() {
    return Math.max(1, -Arrays.stream(diagonal).min().orElse(0));
  }

  /**
   * Clears what is about to underflow, and returns the lowest place that can ever hold leaves
   * again.
   */
  int trim(double[] vector) {
    int low = size - 1;
    for (int i = size - 1; i >= 0; i--) {
      if (Math.abs(vector[i]) < UNDERFLOW) {
        vector[i] = 0;
      } else {
        low = i;
      }
    }
    while (lowestRow[low] < low) {
      low = lowestRow[low];
    }
    return low;
  }

  /**
   * Multiplies a vector in place by scale x (matrix + shift I).
   *
   * @param low what {@link #trim} gave for this vector, or for one that it came from
   */
  void multiply(double[] vector, double shift, double scale, int low) {
    for (int i = 0; i < others; i++) {
      moved[i] = scale * values[i] * vector[columns[i]];
    }
    int from = Math.max(low, offset);
    System.arraycopy(vector, from - offset, shifted, from, size - from);
    multiplyLines(vector, shift, scale, low);
    for (int i = 0; i < others; i++) {
      vector[rows[i]] += moved[i];
    }
  }

  /** Nearly all the work. In a method of its own, the JIT vectorises it sooner. */
  private void multiplyLines(double[] vector, double shift, double scale, int low) {
    for (int i = low; i < size; i++) {
      vector[i] = scale * ((shift + diagonal[i]) * vector[i] + line[i] * shifted[i]);
    }
  }
}
