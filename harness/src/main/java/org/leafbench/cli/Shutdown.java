package org.leafbench.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and holds the JVM until the command has cleaned up. */
final class Shutdown implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 60;

  private final CompletableFuture<Boolean> requested = new CompletableFuture<>();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean hasCleanUp;

  static Shutdown hooked() {
    Shutdown shutdown = new Shutdown();
    Runtime.getRuntime().addShutdownHook(new Thread(shutdown::requestAndWait));
    return shutdown;
  }

  /** Runs the action on a request to stop. Without any action the JVM ends at once. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action.
  void onRequest(Runnable action) {
    hasCleanUp = true;
    requested.thenRun(action);
  }

  void request() {
    requested.complete(true);
  }

  boolean isRequested() {
    return requested.isDone();
  }

  void awaitRequest() {
    requested.join();
  }

  /** Waits for a request, and tells whether one came in time. */
  boolean awaitRequest(Duration patience) {
    return requested
        .copy()
        .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private void requestAndWait() {
    request();
    try {
      if (hasCleanUp && !finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println(
            "leafbench: gave up waiting for the clean-up; scratch tables are named leafbench_*");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
  }
}
