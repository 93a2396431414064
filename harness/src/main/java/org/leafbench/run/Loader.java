package org.leafbench.run;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.LongConsumer;
import org.leafbench.engine.Database;
import org.leafbench.engine.Tree;
import org.leafbench.workloads.Keys;

/** Grows a real tree, and reads its leaves at the checkpoints. */
final class Loader {
  private final int commitKeys;
  private final LongConsumer progress;
  private final LongConsumer latency;

  /**
   * Makes a loader for the trials of one cell.
   *
   * @param progress told of the keys of each transaction
   * @param latency told the nanoseconds of each transaction
   */
  Loader(int commitKeys, LongConsumer progress, LongConsumer latency) {
    this.commitKeys = commitKeys;
    this.progress = progress;
    this.latency = latency;
  }

  Grown load(Database database, Keys keys, long[] checkpoints) throws SQLException {
    try (Tree tree = database.createTree()) {
      double[] keysPerLeaf = new double[checkpoints.length];
      int[] sizes = {};
      long nanos = 0;
      int inserted = 0;
      for (int i = 0; i < checkpoints.length; i++) {
        int end = keys.batchEnd((int) checkpoints[i] - 1);
        long start = System.nanoTime();
        insert(tree, keys, inserted, end);
        nanos += System.nanoTime() - start;
        inserted = end;
        if (inserted == keys.size()) {
          sizes = tree.leafSizes();
        }
        keysPerLeaf[i] =
            inserted / (double) (inserted == keys.size() ? sizes.length : tree.leaves());
      }
      return new Grown(keysPerLeaf, checkedHistogram(sizes, inserted), sizes, nanos, null);
    }
  }

  /** Sends whole batches together until they hold enough keys for a transaction. */
  private void insert(Tree tree, Keys keys, int first, int end) throws SQLException {
    for (int from = first; from < end; ) {
      int to = keys.batchEnd(from + Math.min(commitKeys, end - from) - 1);
      long start = System.nanoTime();
      tree.insert(keys, from, to);
      latency.accept(System.nanoTime() - start);
      progress.accept(to - from);
      from = to;
    }
  }

  private static long[] checkedHistogram(int[] sizes, int inserted) throws SQLException {
    IntSummaryStatistics all = Arrays.stream(sizes).summaryStatistics();
    if (all.getSum() != inserted) {
      throw new SQLException(
          "The leaves that were read hold "
              + all.getSum()
              + " keys, but "
              + inserted
              + " were inserted");
    }
    long[] histogram = new long[all.getMax() + 1];
    for (int size : sizes) {
      histogram[size]++;
    }
    return histogram;
  }
}
