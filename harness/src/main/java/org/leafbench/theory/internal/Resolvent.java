package org.leafbench.theory.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * Solves (shift I - G) x = b for a transition matrix G, and a shift above its eigenvalues.
 *
 * <p>Both vectors count the keys in leaves of each size, instead of the leaves. That makes the
 * diagonal dominate each column, so that no rows are swapped and the factors stay sparse.
 */
final class Resolvent {
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.lu(FillReducing.NONE);

  Resolvent(DMatrixSparseCSC matrix, int[] sizes, double shift) {
    double[] weights = Arrays.stream(sizes).asDoubleStream().toArray();
    DMatrixSparseCSC byKeys = matrix.copy();
    CommonOps_DSCC.multRows(weights, 0, byKeys);
    CommonOps_DSCC.divideColumns(byKeys, weights, 0);
    DMatrixSparseCSC shifted =
        CommonOps_DSCC.add(
            shift, CommonOps_DSCC.identity(sizes.length), -1, byKeys, null, null, null);
    if (!solver.setA(shifted)) {
      throw new IllegalStateException("The rule's transition matrix cannot be factored");
    }
  }

  void solve(DMatrixRMaj known, DMatrixRMaj unknown) {
    solver.solve(known, unknown);
  }
}
