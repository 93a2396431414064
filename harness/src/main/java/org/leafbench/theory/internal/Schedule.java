package org.leafbench.theory.internal;

import java.util.stream.IntStream;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.churn.Churn;

/**
 * How many keys are live after each batch and its deletes. Where lengths vary, every batch counts
 * as one of the mean length.
 *
 * @param startKeys the keys before the first batch
 */
record Schedule(RunLengths lengths, Churn churn, double startKeys) {
  double batch() {
    return lengths.mean();
  }

  /** Returns the variance of the lengths, over their mean. */
  double dispersion() {
    int[] each = lengths.lengths();
    double[] chances = lengths.probabilities();
    return IntStream.range(0, each.length)
            .mapToDouble(i -> chances[i] * Math.pow(each[i] - batch(), 2))
            .sum()
        / batch();
  }

  /** Returns the mean of the deletes with a batch, once they have started. */
  double deletesPerBatch() {
    return churn.ratio() * batch();
  }

  /** Counts the batches that go in before any delete. */
  long preloadedBatches() {
    return deletesPerBatch() == 0 ? Long.MAX_VALUE : (long) ((double) churn.preload() / batch());
  }

  double keysAfter(long batches) {
    double inserts = (double) batches * batch();
    if (lengths.fixedLength().isPresent()) {
      return startKeys + (inserts - (double) churn.randomDeletes((long) inserts));
    }
    double preloaded = Math.min(inserts, (double) churn.preload());
    return startKeys + preloaded + (1 - churn.ratio()) * (inserts - preloaded);
  }

  /** Counts the inserts and deletes of so many batches. */
  double operationsAfter(long batches) {
    return startKeys + 2 * (double) batches * batch() - keysAfter(batches);
  }

  /** Returns the batches, with a fraction, that hold so many inserts and deletes. */
  double batchesFor(double operations) {
    double preloaded =
        churn.ratio() == 0 ? operations : Math.min(operations, (double) churn.preload());
    return (preloaded + (operations - preloaded) / (1 + churn.ratio())) / batch();
  }

  /** Returns the last batch in a range that leaves at most so many keys, or else the first. */
  long lastWithin(double keys, long first, long last) {
    long low = first;
    for (long high = last; low < high; ) {
      long middle = high - (high - low) / 2;
      if (keysAfter(middle) <= keys) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
