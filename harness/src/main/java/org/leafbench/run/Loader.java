package org.leafbench.run;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.Collections;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.workloads.Keys;

/** Grows the real trees of one cell, with one writer or several, and reads their leaves. */
final class Loader {
  private static final int MOST_RETRIES = 10;

  private final int commitKeys;
  private final int writers;
  private final ExecutorService threads;
  private final LongConsumer progress;
  private final LongConsumer latency;
  private final Histogram latencies = new ConcurrentHistogram(2);
  private final LongAdder retries = new LongAdder();
  private @Nullable Long lockWaits;

  /**
   * Makes a loader for the trials of one cell.
   *
   * @param progress told of the keys of each transaction
   * @param latency told the nanoseconds of each transaction
   */
  Loader(
      int commitKeys,
      int writers,
      ExecutorService threads,
      LongConsumer progress,
      LongConsumer latency) {
    this.commitKeys = commitKeys;
    this.writers = writers;
    this.threads = threads;
    this.progress = progress;
    this.latency = latency.andThen(latencies::recordValue);
  }

  GrownTree load(Database database, int capacity, Keys keys, long[] checkpoints) throws Exception {
    try (Tree tree = database.createTree()) {
      OptionalLong waitsBefore = writers > 1 ? tree.lockWaits() : OptionalLong.empty();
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
      if (waitsBefore.isPresent()) {
        lockWaits =
            requireNonNullElse(lockWaits, 0L)
                + tree.lockWaits().orElseThrow()
                - waitsBefore.getAsLong();
      }
      Survey survey = new Survey("pages");
      survey.addAll(sizes, capacity, tree.knowsKeyOrder());
      checkKeys(survey, inserted);
      return new GrownTree(
          keysPerLeaf, survey, tree.knowsKeyOrder() ? sizes : new int[0], nanos, null);
    }
  }

  /** Adds what the writers met with, over all trials so far. */
  Result addTo(Result result) {
    return result
        .with(Columns.WRITERS, (long) writers)
        .with(Columns.LOCK_WAITS, lockWaits)
        .with(Columns.RETRIES, retries.sum())
        .with(Columns.LATENCY_P50, seconds(50))
        .with(Columns.LATENCY_P95, seconds(95))
        .with(Columns.LATENCY_P99, seconds(99));
  }

  private double seconds(int percentile) {
    return (double) latencies.getValueAtPercentile(percentile) / 1e9;
  }

  /** Returns only when every writer has stopped, so that the tree can then be read or dropped. */
  private void insert(Tree tree, Keys keys, int first, int end) throws Exception {
    AtomicInteger next = new AtomicInteger(first);
    Callable<Boolean> writer =
        () -> {
          try {
            write(tree, keys, next, end);
            return true;
          } finally {
            next.set(end);
          }
        };
    if (writers == 1) {
      writer.call();
      return;
    }
    for (Future<Boolean> finished : threads.invokeAll(Collections.nCopies(writers, writer))) {
      finished.get();
    }
  }

  /** Takes whole batches, in order, until they hold enough keys for a transaction. */
  private void write(Tree tree, Keys keys, AtomicInteger next, int end) throws SQLException {
    for (int from = next.get(); from < end; from = next.get()) {
      int to = keys.batchEnd(from + Math.min(commitKeys, end - from) - 1);
      if (next.compareAndSet(from, to)) {
        long start = System.nanoTime();
        commit(tree, keys, from, to);
        latency.accept(System.nanoTime() - start);
        progress.accept(to - from);
      }
    }
  }

  private void commit(Tree tree, Keys keys, int from, int to) throws SQLException {
    for (int retried = 0; ; retried++) {
      try {
        tree.insert(keys, from, to);
        return;
      } catch (SQLException e) {
        if (retried == MOST_RETRIES || !tree.mayRetry(e)) {
          throw e;
        }
        retries.increment();
      }
    }
  }

  private static void checkKeys(Survey survey, long inserted) throws SQLException {
    if (!Objects.equals(survey.entries(), inserted)) {
      throw new SQLException(
          "The leaves that were read hold "
              + survey.entries()
              + " keys, but "
              + inserted
              + " were inserted");
    }
  }
}
