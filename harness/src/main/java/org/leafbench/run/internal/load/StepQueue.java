package org.leafbench.run.internal.load;

import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;

/**
 * Hands out steps to several writers. A delete waits for the inserts before it, and a vacuum or a
 * checkpoint for everything. Where a deleted key may come back, an insert also waits for the
 * deletes before it.
 */
public final class StepQueue {
  private final Steps steps;
  private final int end;
  private final boolean keysMayReturn;
  private final Map<Step.Kind, CompletableFuture<?>> finished = new EnumMap<>(Step.Kind.class);
  private volatile boolean failed;

  /** Carries out one step. */
  public interface Writer {
    void write(Step step) throws SQLException;
  }

  public StepQueue(Steps steps, int end, boolean keysMayReturn) {
    this.steps = steps;
    this.end = end;
    this.keysMayReturn = keysMayReturn;
  }

  /** Takes steps until there are none, or until any writer has failed. */
  public void take(Writer writer) throws SQLException {
    while (!failed) {
      CompletableFuture<?> done = new CompletableFuture<>();
      Step step;
      CompletableFuture<?> earlier;
      synchronized (this) {
        step = steps.next(end);
        if (step == null) {
          return;
        }
        earlier = awaitedBy(step.kind());
        finished.merge(step.kind(), done, CompletableFuture::allOf);
      }
      boolean written = false;
      try {
        earlier.join();
        if (!failed) {
          writer.write(step);
          written = true;
        }
      } finally {
        if (!written) {
          failed = true;
        }
        done.complete(null);
      }
    }
  }

  private CompletableFuture<?> awaitedBy(Step.Kind kind) {
    return CompletableFuture.allOf(
        finished.entrySet().stream()
            .filter(other -> waits(kind, other.getKey()))
            .map(Map.Entry::getValue)
            .toArray(CompletableFuture<?>[]::new));
  }

  private boolean waits(Step.Kind kind, Step.Kind other) {
    return !kind.isTransaction()
        || !other.isTransaction()
        || (kind != other && (kind == Step.Kind.DELETE || keysMayReturn));
  }
}
