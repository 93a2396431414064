package org.leafbench.theory.internal;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Even splits and random deletes, one key at a time on full arrays. It shares nothing with the
 * solver that it checks.
 */
final class DenseModel {
  private final int capacity;
  private final int batch;

  /** By the size of the leaf that a batch hits, what changes, summed over its positions. */
  private final double[][] changes;

  double[] leaves;
  private long keys;

  /** Starts from so many leaves of one size, or from an empty tree if there are none. */
  DenseModel(int capacity, int batch, int size, int count) {
    this.capacity = capacity;
    this.batch = batch;
    changes = new double[capacity + 1][capacity + 1];
    for (int hit = 1; hit <= capacity; hit++) {
      for (int position = 1; position <= hit; position++) {
        run(hit, position, changes[hit]);
        changes[hit][hit]--;
      }
    }
    leaves = new double[capacity + 1];
    leaves[size] = count;
    keys = (long) size * count;
  }

  private void run(int start, int position, double[] pieces) {
    int size = start;
    int place = position;
    int half = (capacity + 1) / 2;
    for (int key = 0; key < batch; key++) {
      place++;
      if (++size > capacity) {
        size = place <= half ? half : capacity + 1 - half;
        place -= place <= half ? 0 : half;
        pieces[capacity + 1 - size]++;
      }
    }
    pieces[size]++;
  }

  void insertBatch() {
    double[] next = leaves.clone();
    if (keys == 0) {
      run(0, 0, next);
    }
    for (int hit = 1; hit <= Math.min(capacity, keys); hit++) {
      double chance = leaves[hit] / (double) keys;
      for (int size = 1; size <= capacity; size++) {
        next[size] += changes[hit][size] * chance;
      }
    }
    leaves = next;
    keys += batch;
  }

  void deleteKey() {
    for (int size = 1; size <= Math.min(capacity, keys); size++) {
      double shrunk = leaves[size] * ((double) size / (double) keys);
      leaves[size] -= shrunk;
      leaves[size - 1] += shrunk;
    }
    leaves[0] = 0;
    keys--;
  }

  double fill() {
    return (double) keys / Arrays.stream(leaves).sum() / capacity;
  }

  /** Solves (M - growth I) v = 0, with the first equation replaced by: v holds one key. */
  double limitFill(double deletes) {
    RealMatrix system = new Array2DRowRealMatrix(capacity, capacity);
    for (int hit = 1; hit <= capacity; hit++) {
      system.setEntry(0, hit - 1, hit);
      for (int size = 2; size <= capacity; size++) {
        double shrink = size == hit - 1 ? deletes * hit : 0;
        double own = size == hit ? deletes * hit + batch - deletes : 0;
        system.setEntry(size - 1, hit - 1, changes[hit][size] + shrink - own);
      }
    }
    RealVector oneKey = new ArrayRealVector(capacity);
    oneKey.setEntry(0, 1);
    return 1 / new LUDecomposition(system).getSolver().solve(oneKey).getL1Norm() / capacity;
  }
}
