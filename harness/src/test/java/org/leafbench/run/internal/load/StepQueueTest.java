package org.leafbench.run.internal.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;

class StepQueueTest {
  private static final int KEYS = 3000;

  private static void write(StepQueue turns, StepQueue.Writer writer) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    Callable<Boolean> task =
        () -> {
          turns.take(writer);
          return true;
        };
    try {
      for (Future<Boolean> finished : threads.invokeAll(Collections.nCopies(8, task))) {
        finished.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  /** Row r has key r mod 2, which is deleted just before it comes back. */
  private static StepQueue turns(Operations.Builder operations) {
    IntStream.range(2, KEYS).forEach(row -> operations.delete(row - 2, row));
    return new StepQueue(
        new Steps(Keys.of(IntStream.range(0, KEYS).toArray(), 1), operations.build(true), 1),
        KEYS,
        true);
  }

  @Test
  void theOperationsOnOneKeyStayInOrder() throws Exception {
    Set<Integer> stored = ConcurrentHashMap.newKeySet();

    write(
        turns(new Operations.Builder()),
        step -> {
          Thread.yield();
          int key = step.from() % 2;
          assertThat(step.kind() == Step.Kind.INSERT ? stored.add(key) : stored.remove(key))
              .isTrue();
        });

    assertThat(stored).containsExactlyInAnyOrder(0, 1);
  }

  @Test
  void aFailureStopsTheOthersInsteadOfLeavingThemWaiting() {
    AtomicInteger written = new AtomicInteger();

    assertThatThrownBy(
            () ->
                write(
                    turns(new Operations.Builder()),
                    step -> {
                      if (written.incrementAndGet() == 10) {
                        throw new SQLException("gone");
                      }
                    }))
        .hasRootCauseMessage("gone");
    assertThat(written).hasValue(10);
  }
}
