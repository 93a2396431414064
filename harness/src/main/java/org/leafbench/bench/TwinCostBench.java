package org.leafbench.bench;

import java.sql.SQLException;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * How much slower is a twin that counts pages and the log as well? The engine counts nothing and
 * takes no checkpoints, which is its best case.
 */
public class TwinCostBench extends TwinLoad {
  @Param({"h2-file", "sqlite"})
  public String engine;

  @Param("10000")
  public long checkpointKeys;

  @Param("2MiB")
  public String cache;

  @Override
  String engine() {
    return engine;
  }

  @Benchmark
  public Cost twinWithCost() throws SQLException {
    Metering metering = new Metering(checkpointKeys, CacheSize.parseList(cache).get(0));
    twin.checkMetering(metering);
    Cost cost = load(twin.createTree(sorted, metering), checkpointKeys);
    if (cost.pageWrites() == null) {
      throw new IllegalStateException("The twin of " + engine + " does not count its cost.");
    }
    return cost;
  }
}
