package org.leafbench.run;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.TypedTree;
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
          new Loader(COMMIT_KEYS, writers, threads, inserted -> {}, nanos -> {})
              .load(tree, keys, OptionalInt.empty(), new long[] {keys.size()})
              .survey();
      return pages.entries() - Objects.requireNonNullElse(pages.deadEntries(), 0L);
    } finally {
      threads.shutdown();
    }
  }
}
