package org.leafbench.policy;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.leafbench.workloads.RunLengths;

/**
 * The best cut for each total, found by policy iteration.
 *
 * <p>Leaves evolve independently: one of s keys is hit at the rate s, while all keys grow at the
 * rate r. Its cost V(s) is the leaves that it will become, discounted at a rate just above r:
 *
 * <pre>
 *   (r + e + s) V(s) = 1 + s x (the sum of V over the pieces of s + r)
 * </pre>
 *
 * As e goes to 0, the least cost is the fewest leaves per key. Unlike the undiscounted equation,
 * this has one solution even where a rule's sizes fall into separate classes.
 */
final class OptimalCuts {
  /** e / r, and so about the error in the fill. */
  private static final double DISCOUNT = 1e-8;

  /** A gain below this share of a leaf is rounding. Chasing it would never end. */
  private static final double LEAST_GAIN = 1e-6;

  private static final int MOST_ROUNDS = 100;

  private final int capacity;
  private final RunLengths batch;

  /** The first piece of the best cut of each number of keys; the rest is cut in the same way. */
  private final int[] firstPiece;

  OptimalCuts(int capacity, RunLengths batch) {
    this.capacity = capacity;
    this.batch = batch;
    this.firstPiece = new int[capacity + batch.longest() + 1];
    for (int total = 1; total < firstPiece.length; total++) {
      firstPiece[total] = total / ((total + capacity - 1) / capacity);
    }
    boolean changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      changed = improve(costs());
    }
    if (changed) {
      throw new IllegalStateException(
          "The optimal rule did not converge in " + MOST_ROUNDS + " rounds.");
    }
  }

  void cut(int total, IntConsumer pieces) {
    for (int remaining = total; remaining > 0; ) {
      int piece = remaining < firstPiece.length ? firstPiece[remaining] : capacity;
      pieces.accept(piece);
      remaining -= piece;
    }
  }

  /** Returns r V for the present cuts, by size, less the part in proportion to the keys. */
  private double[] costs() {
    int[] lengths = batch.lengths();
    double[] chances = batch.probabilities();
    DMatrixSparseTriplet equations = new DMatrixSparseTriplet(capacity, capacity, 4 * capacity);
    double[] row = new double[capacity + 1];
    for (int size = 1; size <= capacity; size++) {
      row[size] = batch.mean() * (1 + DISCOUNT) + size;
      for (int i = 0; i < lengths.length; i++) {
        double rate = size * chances[i];
        if (size + lengths[i] <= capacity) {
          row[size + lengths[i]] -= rate;
        } else {
          cut(size + lengths[i], piece -> row[piece] -= rate);
        }
      }
      for (int piece = 1; piece <= capacity; piece++) {
        // The unknowns are costs per key, which are all of one magnitude.
        if (row[piece] != 0) {
          equations.addItem(size - 1, piece - 1, row[piece] * piece / size);
        }
      }
      Arrays.fill(row, 0);
    }
    DMatrixRMaj perKey = solve(equations);
    double[] costs = new double[capacity + 1];
    Arrays.setAll(
        costs, size -> size == 0 ? 0 : size * (perKey.get(size - 1) - perKey.get(capacity - 1)));
    return costs;
  }

  private DMatrixRMaj solve(DMatrixSparseTriplet equations) {
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!solver.setA(
        DConvertMatrixStruct.convert(equations, new DMatrixSparseCSC(capacity, capacity)))) {
      throw new IllegalStateException("The costs of the optimal rule cannot be solved");
    }
    DMatrixRMaj oneLeaf = new DMatrixRMaj(capacity, 1);
    Arrays.setAll(oneLeaf.data, i -> batch.mean() / (i + 1));
    DMatrixRMaj perKey = new DMatrixRMaj(capacity, 1);
    solver.solve(oneLeaf, perKey);
    return perKey;
  }

  /** Cuts each total as cheaply as these costs allow, and tells whether any cut changed. */
  private boolean improve(double[] costs) {
    double[] least = new double[firstPiece.length];
    boolean changed = false;
    for (int total = 1; total < firstPiece.length; total++) {
      int best = firstPiece[total];
      least[total] = costs[best] + least[total - best];
      double toBeat = least[total] - LEAST_GAIN;
      for (int piece = 1; piece <= Math.min(capacity, total); piece++) {
        double cost = costs[piece] + least[total - piece];
        if (cost < toBeat) {
          toBeat = cost;
          least[total] = cost;
          best = piece;
        }
      }
      changed |= best != firstPiece[total];
      firstPiece[total] = best;
    }
    return changed;
  }
}
