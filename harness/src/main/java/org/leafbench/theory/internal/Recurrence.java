package org.leafbench.theory.internal;

import org.ejml.data.DMatrixSparseCSC;

/**
 * Follows the expected number of leaves of each size, through each batch and then its deletes.
 *
 * <p>Without deletes, every batch has the same matrix. With them it depends a little on the keys,
 * through the share of the tree that one leaf or one batch is. So batches are taken one by one
 * while that share changes quickly, and later in stretches with the matrix of their middle. This is
 * exact where the keys stay the same.
 */
final class Recurrence {
  /** How far a leaf's and a batch's share of the tree may fall in one stretch. */
  private static final double DRIFT = 2e-4;

  private static final double GROWTH_PER_STRETCH = 0.25;

  /** Spreading fewer new keys than this evenly over a stretch would show in a small tree. */
  private static final int LEAST_GROWTH = 64;

  /** Fewer batches than this are not worth a matrix of their own. */
  private static final int SHORTEST_STRETCH = 16;

  private static final double UNDERFLOW = 1e-100;

  private final Transitions transitions;
  private final int capacity;
  private final Schedule schedule;
  private final double batch;
  private final double[] leaves;
  private long batches;

  Recurrence(Transitions transitions, int capacity, Schedule schedule) {
    this.transitions = transitions;
    this.capacity = capacity;
    this.schedule = schedule;
    this.batch = schedule.batch();
    this.leaves = transitions.start.clone();
    if (schedule.startKeys() == 0) {
      finishBatch(batch);
    }
  }

  /** Moves on to the given number of batches, and returns the leaves then. */
  double[] advanceTo(long target) {
    long undeleted = Math.min(target, schedule.preloadedBatches());
    if (batches < undeleted) {
      new Series(transitions.matrix, capacity, batch)
          .advance(leaves, schedule.keysAfter(batches), undeleted - batches);
      batches = undeleted;
    }
    while (batches < target) {
      double keys = schedule.keysAfter(batches);
      double growth = keys * Math.min(GROWTH_PER_STRETCH, DRIFT * keys / (capacity + batch));
      long end = schedule.lastWithin(growth < LEAST_GROWTH ? keys : keys + growth, batches, target);
      // The batch that passes the preload has fewer deletes than the rest.
      if (end - batches < SHORTEST_STRETCH || batches == schedule.preloadedBatches()) {
        add(Deletes.inserts(transitions, keys), 1 / keys);
        finishBatch(keys + batch);
      } else {
        stretch(keys, end);
      }
    }
    return leaves.clone();
  }

  /** Makes the deletes of a batch that has brought the tree to so many keys. */
  private void finishBatch(double keys) {
    double deletes = keys - schedule.keysAfter(++batches);
    if (batches > schedule.preloadedBatches() && deletes > 0) {
      add(Deletes.losses(transitions.sizes, keys, deletes), 1);
      rescale();
    }
  }

  private void stretch(double keys, long end) {
    double last = schedule.keysAfter(end);
    long steps = end - batches;
    double growth = (last - keys) / (double) steps;
    DMatrixSparseCSC matrix =
        Deletes.afterBatch(
            transitions, (keys + last - growth) / 2, batch, Math.max(0, batch - growth));
    new Series(matrix, capacity, growth).advance(leaves, keys, steps);
    batches = end;
    rescale();
  }

  private void add(DMatrixSparseCSC matrix, double scale) {
    double[] change = new double[leaves.length];
    Series.multiply(matrix, leaves, 0, scale, change);
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] = leaves[i] + change[i] < UNDERFLOW ? 0 : leaves[i] + change[i];
    }
  }

  /** Keeps the leaves' keys at the tree's, from which rounding and mean lengths let them stray. */
  private void rescale() {
    double held = 0;
    for (int i = 0; i < leaves.length; i++) {
      held += leaves[i] * transitions.sizes[i];
    }
    double factor = schedule.keysAfter(batches) / held;
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] *= factor;
    }
  }
}
