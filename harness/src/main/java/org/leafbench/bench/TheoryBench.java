package org.leafbench.bench;

import org.leafbench.policy.Even;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.RunLengths;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** How much longer does the expected fill take for a thousand times the keys? */
public class TheoryBench extends Defaults {
  @Param("240")
  public int capacity;

  @Benchmark
  public double billionKeys() {
    return expectedFill(1_000_000_000);
  }

  @Benchmark
  public double baselineMillionKeys() {
    return expectedFill(1_000_000);
  }

  private double expectedFill(long keys) {
    return new Theory(new Even(capacity), RunLengths.fixed(1)).at(keys).fill();
  }
}
