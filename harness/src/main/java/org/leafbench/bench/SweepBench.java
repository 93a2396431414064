package org.leafbench.bench;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.sql.SQLException;
import org.leafbench.reports.Report;
import org.leafbench.run.Catalog;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import org.leafbench.run.RunListener;
import org.leafbench.run.Runner;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Warmup;

/** How much quicker is a simulator sweep on two threads than on one? */
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class SweepBench extends Defaults {
  private final Plan plan =
      new Planner(Catalog.standard())
          .engines("sim")
          .policies("even,deferred")
          .batches("1..240")
          .keys("1M")
          .trials("10")
          .run();

  @Benchmark
  public Report twoThreads() throws InterruptedException, SQLException {
    return sweep(2);
  }

  @Benchmark
  public Report baselineOneThread() throws InterruptedException, SQLException {
    return sweep(1);
  }

  private Report sweep(int threads) throws InterruptedException, SQLException {
    try (Runner runner = new Runner(plan, threads, new SimpleMeterRegistry())) {
      return runner.run(new RunListener() {});
    }
  }
}
