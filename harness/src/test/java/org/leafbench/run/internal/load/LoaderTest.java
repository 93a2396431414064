package org.leafbench.run.internal.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Tree;
import org.leafbench.engine.internal.CountedTree;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.TypedKeys;

class LoaderTest {
  private final Keys keys = Workloads.batched().generate(RunLengths.fixed(7), 7000, 1);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** Counts each key, and fails the first attempt at every transaction with a given state. */
  private static final class Conflicting implements Tree {
    final AtomicIntegerArray times = new AtomicIntegerArray(7000);
    final Set<Integer> tried = ConcurrentHashMap.newKeySet();
    final String state;

    Conflicting(String state) {
      this.state = state;
    }

    @Override
    public void insert(Keys keys, int from, int to) throws SQLException {
      if (tried.add(from)) {
        throw new SQLException("conflict", state);
      }
      assertThat(from % 7).isZero();
      IntStream.range(from, to).forEach(index -> times.incrementAndGet(keys.get(index)));
    }

    @Override
    public int[] leafSizes() {
      return IntStream.range(0, times.length()).map(times::get).toArray();
    }

    @Override
    public void close() {}
  }

  @AfterEach
  void stopThreads() {
    threads.shutdown();
  }

  @Test
  void conflictsAreRetriedAndCountedAndEveryKeyGoesInOnce() throws Exception {
    Loader loader = new Loader(70, 0, 8, threads, done -> {}, nanos -> {});
    assertThat(load(loader, "40001", 3500, 7000).leafSizes()).containsOnly(1);
    assertThat(loader.addTo(Result.EMPTY).get(Columns.RETRIES)).isEqualTo(100);
  }

  @Test
  void otherFailuresAreNotRetried() {
    Loader loader = new Loader(70, 0, 8, threads, done -> {}, nanos -> {});
    assertThatThrownBy(() -> load(loader, "53100", 7000)).hasMessageContaining("conflict");
  }

  private GrownTree load(Loader loader, String state, long... checkpoints) throws Exception {
    return loader.load(
        new CountedTree(new Conflicting(state), 1, TypedKeys.ANY_RANKS),
        TypedKeys.ofRanks(keys),
        OptionalInt.of(1),
        checkpoints);
  }
}
