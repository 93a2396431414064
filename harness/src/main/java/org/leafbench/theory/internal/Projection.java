package org.leafbench.theory.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * Raises I + G / n to a high power, for a tree whose keys are replaced many times over while their
 * number hardly changes. {@link ManySteps} would take time in proportion to those turnovers.
 *
 * <p>After so long, only G's few slowest modes are left. Arnoldi's iteration on (shift I - G)^-1
 * finds a small space that holds them, and there the power is taken by repeated squaring.
 */
final class Projection {
  private static final int MOST_VECTORS = 60;
  private static final int VECTORS_PER_CHECK = 4;

  /** The space is large enough once more vectors change the leaves by less than this share. */
  private static final double TOLERANCE = 1e-10;

  /** A mode that the batches shrink by e to the minus this sets the scale of the shift. */
  private static final double DECAY = 10;

  private final int[] sizes;
  private final double keys;
  private final double growth;
  private final long batches;
  private final double shift;
  private final Resolvent resolvent;
  private final List<DMatrixRMaj> basis = new ArrayList<>();
  private final DMatrixRMaj hessenberg = new DMatrixRMaj(MOST_VECTORS + 1, MOST_VECTORS);

  Projection(DMatrixSparseCSC matrix, int[] sizes, double keys, double growth, long batches) {
    this.sizes = sizes;
    this.keys = keys;
    this.growth = growth;
    this.batches = batches;
    this.shift = growth + DECAY * keys / (double) batches;
    this.resolvent = new Resolvent(matrix, sizes, shift);
  }

  /** Estimates the multiplications. The factors fill in as far as a batch can move a leaf. */
  static double cost(int sizes, int longestBatch) {
    double reach = Math.min(sizes, longestBatch);
    return 5e5 + sizes * (2000 + reach * reach / 2);
  }

  /** Moves the leaves on, to some scale, unless no small space holds them. Tells whether it did. */
  boolean advance(double[] leaves) {
    DMatrixRMaj next = new DMatrixRMaj(sizes.length, 1);
    for (int i = 0; i < sizes.length; i++) {
      next.data[i] = leaves[i] * sizes[i];
    }
    DMatrixRMaj before = new DMatrixRMaj(sizes.length, 1);
    while (basis.size() < MOST_VECTORS) {
      next = extend(next);
      boolean whole = hessenberg.get(basis.size(), basis.size() - 1) < 1e-13 / shift;
      if (whole || basis.size() % VECTORS_PER_CHECK == 0) {
        DMatrixRMaj shares = keyShares();
        CommonOps_DDRM.subtractEquals(before, shares);
        if (whole
            ? !MatrixFeatures_DDRM.hasUncountable(shares)
            : CommonOps_DDRM.elementSumAbs(before) < TOLERANCE) {
          Arrays.setAll(leaves, i -> Math.max(0, shares.data[i]) / sizes[i]);
          return true;
        }
        before = shares;
      }
    }
    return false;
  }

  /** Adds a vector to the basis, and returns what its image has beyond the basis. */
  private DMatrixRMaj extend(DMatrixRMaj vector) {
    int column = basis.size();
    NormOps_DDRM.normalizeF(vector);
    basis.add(vector);
    DMatrixRMaj image = vector.createLike();
    resolvent.solve(vector, image);
    // The second pass removes what rounding left of the first.
    for (int pass = 0; pass < 2; pass++) {
      for (int row = 0; row <= column; row++) {
        double part = VectorVectorMult_DDRM.innerProd(basis.get(row), image);
        hessenberg.add(row, column, part);
        CommonOps_DDRM.addEquals(image, -part, basis.get(row));
      }
    }
    hessenberg.set(column + 1, column, NormOps_DDRM.fastNormF(image));
    return image;
  }

  /**
   * Returns the share of the keys in leaves of each size after the batches, as the basis gives it.
   */
  private DMatrixRMaj keyShares() {
    int count = basis.size();
    // One step less the identity, with growth left out. Adding the identity would lose its digits.
    DMatrixRMaj step = CommonOps_DDRM.extract(hessenberg, 0, count, 0, count);
    CommonOps_DDRM.invert(step);
    CommonOps_DDRM.add(
        -1 / (keys + growth),
        step,
        (shift - growth) / (keys + growth),
        CommonOps_DDRM.identity(count),
        step);
    DMatrixRMaj parts = new DMatrixRMaj(count, 1);
    parts.set(0, 1);
    for (long left = batches; left > 0; left /= 2) {
      if (left % 2 == 1) {
        CommonOps_DDRM.multAdd(step, parts.copy(), parts);
      }
      DMatrixRMaj twice = CommonOps_DDRM.mult(step, step, null);
      CommonOps_DDRM.addEquals(twice, 2, step);
      step = twice;
    }
    DMatrixRMaj shares = new DMatrixRMaj(sizes.length, 1);
    for (int i = 0; i < count; i++) {
      CommonOps_DDRM.addEquals(shares, parts.get(i), basis.get(i));
    }
    CommonOps_DDRM.divide(shares, CommonOps_DDRM.elementSum(shares));
    return shares;
  }
}
