package org.leafbench.theory.internal;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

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

  /** Spreading the new keys evenly over a stretch would show in a tree of fewer keys than this. */
  private static final int SMALL_TREE = 4096;

  /** So many new keys in a stretch are little in any tree that is not small. */
  private static final int LEAST_GROWTH = 32;

  /** Fewer batches than this are not worth a matrix of their own. */
  private static final int SHORTEST_STRETCH = 16;

  private final Transitions transitions;
  private final int capacity;
  private final Schedule schedule;
  private final double batch;
  private final double[] leaves;
  private final ManySteps inserts;
  private long batches;

  Recurrence(Transitions transitions, int capacity, Schedule schedule) {
    this.transitions = transitions;
    this.capacity = capacity;
    this.schedule = schedule;
    this.batch = schedule.batch();
    this.inserts = new ManySteps(transitions.matrix, batch);
    this.leaves = transitions.start.clone();
    if (schedule.startKeys() == 0) {
      finishBatch(batch);
    }
  }

  /** Moves on to the given number of batches, and returns the leaves then. */
  double[] advanceTo(long target) {
    long undeleted = Math.min(target, schedule.preloadedBatches());
    if (batches < undeleted) {
      inserts.advance(leaves, schedule.keysAfter(batches), undeleted - batches);
      batches = undeleted;
    }
    while (batches < target) {
      double keys = schedule.keysAfter(batches);
      long end = schedule.lastWithin(keys + growthOfStretch(keys), batches, target);
      // The batch that passes the preload has fewer deletes than the rest.
      if (end - batches < SHORTEST_STRETCH || batches == schedule.preloadedBatches()) {
        insertBatch(keys);
        finishBatch(keys + batch);
      } else {
        stretch(keys, end);
      }
    }
    return leaves.clone();
  }

  private double growthOfStretch(double keys) {
    if (keys < Math.max(SMALL_TREE, 2 * capacity)) {
      // No whole key. Only mean lengths make the tree grow by less.
      return 0.5;
    }
    return Math.max(
        LEAST_GROWTH, keys * Math.min(GROWTH_PER_STRETCH, DRIFT * keys / (capacity + batch)));
  }

  private void insertBatch(double keys) {
    if (keys > capacity) {
      inserts.step(leaves, keys);
    } else {
      add(Deletes.inserts(transitions, keys), 1 / keys);
    }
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
    // With this many keys throughout, a leaf would be hit as often as it is.
    double middle =
        growth == 0 ? keys : (last - keys) / Math.log1p((last - keys) / (keys - growth / 2));
    DMatrixSparseCSC matrix =
        Deletes.afterBatch(transitions, middle, batch, Math.max(0, batch - growth));
    ManySteps leaps = new ManySteps(matrix, growth);
    if (leaps.products(keys, steps) * matrix.nz_length
        < Projection.cost(leaves.length, schedule.lengths().longest())) {
      leaps.advance(leaves, keys, steps);
    } else if (!new Projection(matrix, transitions.sizes, middle, growth, steps).advance(leaves)) {
      stretch(keys, batches + steps / 2);
      stretch(schedule.keysAfter(batches), end);
    }
    batches = end;
    rescale();
  }

  private void add(DMatrixSparseCSC matrix, double scale) {
    double[] change = new double[leaves.length];
    MatrixVectorMult_DSCC.mult(matrix, leaves, 0, change, 0);
    for (int i = 0; i < leaves.length; i++) {
      double sum = leaves[i] + scale * change[i];
      leaves[i] = sum < Band.UNDERFLOW ? 0 : sum;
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
