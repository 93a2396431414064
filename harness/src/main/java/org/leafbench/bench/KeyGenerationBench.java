package org.leafbench.bench;

import java.util.SplittableRandom;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** What does it cost to generate the paper's keys, against shuffling as many? */
public class KeyGenerationBench extends Defaults {
  @Param({"1", "60"})
  public int batch;

  @Param("2000000")
  public int keys;

  @Benchmark
  public Keys batched() {
    return Workloads.batched().generate(RunLengths.fixed(batch), keys, 1);
  }

  @Benchmark
  public int[] baselineShuffle() {
    SplittableRandom random = new SplittableRandom(1);
    int[] ranks = new int[keys];
    for (int i = 0; i < keys; i++) {
      int other = random.nextInt(i + 1);
      ranks[i] = ranks[other];
      ranks[other] = i;
    }
    return ranks;
  }
}
