package org.leafbench.bench;

import java.sql.SQLException;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Tree;
import org.leafbench.policy.Even;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How much quicker is the simulator than H2's {@code MVMap.put} on the same keys? */
public class ReplayBench extends Defaults {
  @Param({"1", "60"})
  public int batch;

  @Param("240")
  public int capacity;

  @Param("2000000")
  public int keys;

  private Keys generated;
  private Database mvstore;

  @Setup
  public void generate() throws SQLException {
    generated = Workloads.batched().generate(RunLengths.fixed(batch), keys, 1);
    Choice choice = Choice.parse("mvstore");
    mvstore =
        Catalog.standard()
            .engine(choice)
            .orElseThrow()
            .open(new Settings(choice).withCapacity(capacity));
  }

  @Benchmark
  public long replay() {
    return Replay.of(new Even(capacity), generated).leaves();
  }

  @Benchmark
  public long baselineMvMapPut() throws SQLException {
    try (Tree tree = mvstore.createTree()) {
      tree.insert(generated, 0, keys);
      return tree.leaves();
    }
  }
}
