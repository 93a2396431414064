package org.leafbench.run;

import java.util.Collections;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.run.internal.load.Loader;
import org.leafbench.run.internal.load.StepQueue;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Lets the tests of engines use the loader of a run. */
public final class Writers {
  private static final int COMMIT_KEYS = 25;

  private Writers() {}

  /** Carries out all operations from so many threads, closes the tree, and counts its live keys. */
  public static long load(TypedTree tree, TypedKeys keys, int writers) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(writers);
    try {
      Survey pages =
          new Loader(COMMIT_KEYS, 0, writers, threads, inserted -> {}, nanos -> {})
              .load(tree, keys, OptionalInt.empty(), new long[] {keys.size()})
              .survey();
      return pages.entries() - Objects.requireNonNullElse(pages.deadEntries(), 0L);
    } finally {
      threads.shutdown();
    }
  }

  /** Carries out all operations from so many threads, and leaves the tree open to be read. */
  public static void write(TypedTree tree, TypedKeys keys, int writers) throws Exception {
    StepQueue turns =
        new StepQueue(
            new Steps(keys.order(), keys.operations(), COMMIT_KEYS),
            keys.size(),
            keys.operations().isExact());
    Callable<Boolean> writer =
        () -> {
          turns.take(step -> tree.apply(step, keys));
          return true;
        };
    ExecutorService threads = Executors.newFixedThreadPool(writers);
    try {
      for (Future<Boolean> finished : threads.invokeAll(Collections.nCopies(writers, writer))) {
        finished.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
