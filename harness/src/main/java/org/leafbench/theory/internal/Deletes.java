package org.leafbench.theory.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * What random deletes add to the matrix A. Places are those of a shrinking {@link Transitions}, and
 * a leaf that loses its last key is gone.
 */
final class Deletes {
  /** A chance that is this much less than that of losing any key is dropped. */
  private static final double NEGLIGIBLE = 1e-14;

  private Deletes() {}

  /**
   * Returns the matrix of a large tree, in which no two events of a batch hit the same leaf: column
   * s of A gains {@code deletes} x s x (e[s-1] - e[s]).
   */
  static DMatrixSparseCSC inTheLimit(Transitions transitions, double deletes) {
    int[] sizes = transitions.sizes;
    if (deletes == 0) {
      return transitions.matrix;
    }
    DMatrixSparseCSC shrink = new DMatrixSparseCSC(sizes.length, sizes.length, 2 * sizes.length);
    for (int place = 0; place < sizes.length; place++) {
      if (sizes[place] > 1) {
        append(shrink, place - 1, sizes[place]);
      }
      append(shrink, place, -sizes[place]);
      shrink.col_idx[place + 1] = shrink.nz_length;
    }
    return CommonOps_DSCC.add(1, transitions.matrix, deletes, shrink, null, null, null);
  }

  /**
   * Returns the matrix G for which a batch and then its deletes take v to v + G v / keys. It tends
   * to {@link #inTheLimit} as the keys grow.
   */
  static DMatrixSparseCSC afterBatch(
      Transitions transitions, double keys, double batch, double deletes) {
    DMatrixSparseCSC inserts = inserts(transitions, keys);
    DMatrixSparseCSC losses = losses(transitions.sizes, keys + batch, deletes);
    DMatrixSparseCSC either = CommonOps_DSCC.add(1, inserts, keys, losses, null, null, null);
    return CommonOps_DSCC.add(
        1, either, 1, CommonOps_DSCC.mult(losses, inserts, null), null, null, null);
  }

  /**
   * Returns A, but with no leaf hit more often than always. Only rounding or a mean length makes a
   * leaf larger than its tree, and its negative chance to stay as it is would grow without bound.
   */
  static DMatrixSparseCSC inserts(Transitions transitions, double keys) {
    int[] sizes = transitions.sizes;
    if (sizes[sizes.length - 1] <= keys) {
      return transitions.matrix;
    }
    DMatrixSparseCSC capped = transitions.matrix.copy();
    CommonOps_DSCC.multColumns(
        capped, Arrays.stream(sizes).mapToDouble(size -> Math.min(1, keys / size)).toArray(), 0);
    return capped;
  }

  /** Returns the matrix L for which so many deletes among these keys take v to v + L v. */
  static DMatrixSparseCSC losses(int[] sizes, double keys, double deletes) {
    double whole = Math.floor(deletes);
    DMatrixSparseCSC fewer = wholeLosses(sizes, keys, whole);
    return whole == deletes
        ? fewer
        : CommonOps_DSCC.add(
            whole + 1 - deletes,
            fewer,
            deletes - whole,
            wholeLosses(sizes, keys, whole + 1),
            null,
            null,
            null);
  }

  /**
   * The keys that a leaf loses are hypergeometric, and each size follows from the one before. With
   * 3 deletes among 10 keys, a leaf that lost 1 of its first 4 loses its fifth with chance 2/6.
   */
  private static DMatrixSparseCSC wholeLosses(int[] sizes, double keys, double deletes) {
    DMatrixSparseCSC losses = new DMatrixSparseCSC(sizes.length, sizes.length, 2 * sizes.length);
    double[] chance = new double[sizes.length + 1];
    int least = 0;
    int most = 0;
    for (int place = 0; place < sizes.length; place++) {
      int size = sizes[place];
      if (size == 1) {
        Arrays.fill(chance, 0);
        chance[0] = 1;
        least = 0;
        most = 0;
      }
      for (int lost = most++; lost >= least; lost--) {
        double next = chance[lost] * Math.min(1, (deletes - lost) / Math.max(1, keys - size + 1));
        chance[lost + 1] += next;
        chance[lost] -= next;
      }
      double negligible = NEGLIGIBLE * Math.min(1, deletes * size / keys);
      while (chance[most] <= negligible) {
        chance[most--] = 0;
      }
      while (chance[least] <= negligible) {
        least++;
      }
      // The chance of any loss is summed, since 1 less that of none has few digits in a large tree.
      double any = 0;
      for (int lost = most; lost >= Math.max(1, least); lost--) {
        any += chance[lost];
        if (lost < size) {
          append(losses, place - lost, chance[lost]);
        }
      }
      append(losses, place, -any);
      losses.col_idx[place + 1] = losses.nz_length;
    }
    return losses;
  }

  private static void append(DMatrixSparseCSC matrix, int row, double value) {
    if (matrix.nz_length == matrix.nz_rows.length) {
      matrix.growMaxLength(2 * matrix.nz_length, true);
    }
    matrix.nz_rows[matrix.nz_length] = row;
    matrix.nz_values[matrix.nz_length++] = value;
  }
}
