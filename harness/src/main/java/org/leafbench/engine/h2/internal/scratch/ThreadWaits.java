package org.leafbench.engine.h2.internal.scratch;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.sql.SQLException;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import org.leafbench.engine.Settings;

/** Counts lock waits in a database that runs on the caller's thread, as the JVM saw them. */
public final class ThreadWaits {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final LongAdder waits = new LongAdder();
  private final boolean contended;

  public interface Work {
    void run() throws SQLException;
  }

  public ThreadWaits(Settings settings) {
    this.contended = settings.writers() > 1;
  }

  public void during(Work work) throws SQLException {
    long before = soFar();
    work.run();
    waits.add(soFar() - before);
  }

  public OptionalLong count() {
    return OptionalLong.of(waits.sum());
  }

  @SuppressWarnings("deprecation") // Its successor needs Java 19.
  private long soFar() {
    if (!contended) {
      return 0;
    }
    ThreadInfo thread = requireNonNull(THREADS.getThreadInfo(Thread.currentThread().getId()));
    return thread.getBlockedCount() + thread.getWaitedCount();
  }
}
