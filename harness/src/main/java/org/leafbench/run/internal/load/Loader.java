package org.leafbench.run.internal.load;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Grows the trees of one cell, with one writer or several, and reads their leaves. */
public final class Loader {
  private static final int MOST_RETRIES = 10;

  private final int commitKeys;
  private final long checkpointKeys;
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
   * @param checkpointKeys the operations between two of the engine's checkpoints, or 0 for none
   * @param progress told of the keys of each transaction
   * @param latency told the nanoseconds of each transaction
   */
  public Loader(
      int commitKeys,
      long checkpointKeys,
      int writers,
      ExecutorService threads,
      LongConsumer progress,
      LongConsumer latency) {
    this.commitKeys = commitKeys;
    this.checkpointKeys = checkpointKeys;
    this.writers = writers;
    this.threads = threads;
    this.progress = progress;
    this.latency = latency.andThen(latencies::recordValue);
  }

  /** Carries out the operations up to the last checkpoint, and closes the tree. */
  public GrownTree load(TypedTree empty, TypedKeys keys, OptionalInt capacity, long[] checkpoints)
      throws Exception {
    try (TypedTree tree = empty) {
      OptionalLong waitsBefore = writers > 1 ? tree.lockWaits() : OptionalLong.empty();
      List<TreeSnapshot> snapshots = new ArrayList<>();
      long nanos = 0;
      Steps steps = new Steps(keys.order(), keys.operations(), commitKeys, checkpointKeys);
      for (long checkpoint : checkpoints) {
        long start = System.nanoTime();
        advance(tree, keys, steps, keys.order().batchEnd((int) checkpoint - 1));
        nanos += System.nanoTime() - start;
        if (snapshots.size() < checkpoints.length - 1) {
          // With ranks the number of keys is known, so it is enough to count the leaves, which may
          // be far cheaper than reading them.
          snapshots.add(
              keys.design().isRank() && steps.deleted() == 0
                  ? new TreeSnapshot(tree.leaves(), steps.inserted(), 0)
                  : TreeSnapshot.of(tree.survey(), capacity, steps.deleted()));
        }
      }
      Cost cost = tree.cost();
      Survey survey = tree.survey();
      checkKeys(survey, steps);
      snapshots.add(TreeSnapshot.of(survey, capacity, steps.deleted()));
      if (waitsBefore.isPresent()) {
        lockWaits =
            requireNonNullElse(lockWaits, 0L)
                + tree.lockWaits().orElseThrow()
                - waitsBefore.getAsLong();
      }

      return GrownTree.of(
          snapshots, survey, capacity, tree.knowsKeyOrder(), nanos, tree.removals(), cost);
    }
  }

  /** Adds the writers' waits and retries, over all trials so far. */
  public Result addTo(Result result) {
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
  private void advance(TypedTree tree, TypedKeys keys, Steps steps, int end) throws Exception {
    if (writers == 1) {
      for (Step step = steps.next(end); step != null; step = steps.next(end)) {
        write(tree, keys, step);
      }
      return;
    }
    StepQueue turns = new StepQueue(steps, end, keys.operations().isExact());
    Callable<Boolean> writer =
        () -> {
          turns.take(step -> write(tree, keys, step));
          return true;
        };
    for (Future<Boolean> finished : threads.invokeAll(Collections.nCopies(writers, writer))) {
      finished.get();
    }
  }

  private void write(TypedTree tree, TypedKeys keys, Step step) throws SQLException {
    long start = System.nanoTime();
    for (int retried = 0; ; retried++) {
      try {
        tree.apply(step, keys);
        break;
      } catch (SQLException e) {
        if (retried == MOST_RETRIES || !tree.mayRetry(e)) {
          throw e;
        }
        retries.increment();
      }
    }
    if (step.kind().isTransaction()) {
      latency.accept(System.nanoTime() - start);
    }
    progress.accept(step.kind() == Step.Kind.INSERT ? step.to() - step.from() : 0);
  }

  private static void checkKeys(Survey survey, Steps steps) throws SQLException {
    long live =
        requireNonNullElse(survey.entries(), 0L) - requireNonNullElse(survey.deadEntries(), 0L);
    if (live != steps.inserted() - steps.deleted()) {
      throw new SQLException(
          "The leaves that were read hold "
              + live
              + " keys, but "
              + steps.inserted()
              + " were inserted"
              + (steps.deleted() == 0 ? "" : " and " + steps.deleted() + " deleted"));
    }
  }
}
