package org.leafbench.run;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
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
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;
import org.leafbench.engine.internal.TypedTree;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Grows the trees of one cell, with one writer or several, and reads their leaves. */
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

  /** Inserts the keys up to the last checkpoint, and closes the tree. */
  GrownTree load(TypedTree empty, TypedKeys keys, OptionalInt capacity, long[] checkpoints)
      throws Exception {
    try (TypedTree tree = empty) {
      OptionalLong waitsBefore = writers > 1 ? tree.lockWaits() : OptionalLong.empty();
      List<Stage> stages = new ArrayList<>();
      long nanos = 0;
      int inserted = 0;
      for (long checkpoint : checkpoints) {
        int end = keys.order().batchEnd((int) checkpoint - 1);
        long start = System.nanoTime();
        insert(tree, keys.order(), inserted, end);
        nanos += System.nanoTime() - start;
        inserted = end;
        if (stages.size() < checkpoints.length - 1) {
          // Ranks all lie in the leaves, which may be far cheaper to count than to read.
          stages.add(
              keys.design().isRank()
                  ? new Stage(tree.leaves(), inserted)
                  : Stage.of(tree.survey(), capacity));
        }
      }
      Survey survey = tree.survey();
      checkKeys(survey, inserted);
      stages.add(Stage.of(survey, capacity));
      if (waitsBefore.isPresent()) {
        lockWaits =
            requireNonNullElse(lockWaits, 0L)
                + tree.lockWaits().orElseThrow()
                - waitsBefore.getAsLong();
      }
      return GrownTree.of(stages, survey, capacity, tree.knowsKeyOrder(), nanos);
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
