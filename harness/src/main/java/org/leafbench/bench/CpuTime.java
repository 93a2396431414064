package org.leafbench.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * With {@code -prof org.leafbench.bench.CpuTime}, adds the processor time of an operation, which
 * other work on the machine disturbs less than the clock. It counts the Java threads that outlive
 * an iteration, so it leaves out the collector, the compiler and any server.
 */
public class CpuTime implements InternalProfiler {
  private Map<Long, Long> before = Map.of();

  @Override
  public String getDescription() {
    return "Processor time of Java threads";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    before = nanosByThread();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    long nanos =
        nanosByThread().entrySet().stream()
            .mapToLong(now -> Math.max(0, now.getValue() - before.getOrDefault(now.getKey(), 0L)))
            .sum();
    double millis = (double) nanos / 1e6 / (double) result.getMetadata().getAllOps();
    return List.of(new ScalarResult("cpu", millis, "ms/op", AggregationPolicy.AVG));
  }

  /** A thread that has ended since it was listed has -1. */
  private static Map<Long, Long> nanosByThread() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getAllThreadIds())
        .boxed()
        .collect(Collectors.toMap(id -> id, threads::getThreadCpuTime));
  }
}
