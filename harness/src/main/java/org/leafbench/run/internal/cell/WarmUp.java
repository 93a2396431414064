package org.leafbench.run.internal.cell;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

/**
 * Grows throw-away trees until the JIT has compiled the code that they use. Without it, the first
 * cells of a run are timed at a fraction of the rate of the last.
 */
final class WarmUp {
  /** An engine's code is large, and takes seconds to compile. */
  static final WarmUp ENGINE = new WarmUp(Duration.ofMillis(300), Duration.ofSeconds(10));

  static final WarmUp SIMULATOR = new WarmUp(Duration.ofMillis(25), Duration.ofMillis(150));

  /** Lone keys, short runs and runs of several leaves, which take different branches. */
  private static final RunLengths BATCH = RunLengths.parseList("mix:1@300+25@12+500@1").get(0);

  private static final int FEWEST_KEYS = 1000;
  private static final int MOST_KEYS = 128_000;

  /** The JIT has settled when it works for less than this share of the time. */
  private static final double SETTLED = 0.2;

  /** For tests, which read no rate. */
  private static final boolean SKIPPED = Boolean.getBoolean("leafbench.skipWarmUp");

  /** Compiled code belongs to the process, and so does the record of what is warm. */
  private static final Map<Object, AtomicBoolean> WARM = new ConcurrentHashMap<>();

  /** Grows one tree and forgets it. */
  interface Grower {
    void grow(SizedWorkload workload) throws Exception;
  }

  private final long window;
  private final long limit;

  /** Takes how often the JIT is looked at, and the longest wait for it to settle. */
  private WarmUp(Duration window, Duration limit) {
    this.window = window.toNanos();
    this.limit = limit.toNanos();
  }

  /**
   * Warms up, unless that was done. Others who ask for the same code wait, which leaves their cores
   * to the compiler.
   *
   * @param code equal for all cells that run the same code
   */
  void once(Object code, Grower grower) throws Exception {
    AtomicBoolean warm = WARM.computeIfAbsent(code, unused -> new AtomicBoolean());
    synchronized (warm) {
      if (!warm.get() && !SKIPPED) {
        untilSettled(grower);
        warm.set(true);
      }
    }
  }

  private void untilSettled(Grower grower) throws Exception {
    long start = System.nanoTime();
    long windowStart = start;
    long compiledBefore = compilerNanos();
    int keys = FEWEST_KEYS;
    int quiet = 0;
    // A compilation is counted only when it ends, so one quiet window proves nothing.
    for (long now = start; quiet < 2 && now - start < limit; ) {
      long before = now;
      grower.grow(new SizedWorkload("batched", Workloads.batched(), BATCH, keys));
      now = System.nanoTime();
      // Wide rows or a slow server keep the trees small.
      if (now - before < window / 2) {
        keys = Math.min(MOST_KEYS, 2 * keys);
      }
      if (now - windowStart >= window) {
        long compiled = compilerNanos();
        boolean settled =
            (double) (compiled - compiledBefore) < SETTLED * (double) (now - windowStart);
        quiet = settled ? quiet + 1 : 0;
        windowStart = now;
        compiledBefore = compiled;
      }
    }
  }

  /** Where the JVM does not say, its compiler is taken to be always at work. */
  private static long compilerNanos() {
    @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? Duration.ofMillis(compiler.getTotalCompilationTime()).toNanos()
        : System.nanoTime();
  }
}
