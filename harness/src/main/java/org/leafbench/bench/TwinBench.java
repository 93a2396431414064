package org.leafbench.bench;

import org.leafbench.workloads.internal.key.TypedKeys;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * How much quicker is a twin by bytes than loading the same keys into its engine? The twin is given
 * ranks, and {@link #sort} shows what those cost.
 */
public class TwinBench extends TwinLoad {
  @Param({"h2", "sqlite"})
  public String engine;

  @Override
  String engine() {
    return engine;
  }

  @Benchmark
  public TypedKeys sort() {
    return twin.sort(sorted.rows());
  }
}
