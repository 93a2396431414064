package org.leafbench.bench;

import java.sql.SQLException;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * How much quicker is a twin by bytes than loading the same keys into its engine? A server needs
 * {@code -p url=...}. The twin is given ranks, and {@link #sort} shows what those cost.
 *
 * <p>{@link #twinWithCost} over {@link #twin} is what it takes to count pages and the log as well.
 */
public class TwinBench extends Defaults {
  private static final int COMMIT_KEYS = 1000;

  @Param({"h2", "sqlite"})
  public String engine;

  @Param({"uuid4", "uuid7", "text", "duplicates"})
  public String workload;

  @Param("300000")
  public int keys;

  @Param("")
  public String url;

  @Param("10000")
  public long checkpointKeys;

  @Param("2MiB")
  public String cache;

  private TypedDatabase database;
  private ByteTwin twin;
  private TypedKeys sorted;
  private Metering metering;

  @Setup
  public void open() throws SQLException {
    Catalog catalog = Catalog.standard();
    Choice choice = Choice.parse(engine);
    Settings settings =
        url.isEmpty() ? new Settings(choice) : new Settings(choice).withUrl(catalog.locate(url));
    database =
        CapableEngine.of(catalog.engine(choice).orElseThrow())
            .typed()
            .orElseThrow()
            .openTyped(settings);
    twin = database.byteTwin();
    metering = new Metering(checkpointKeys, CacheSize.parseList(cache).get(0));
    twin.checkMetering(metering);
    TypedWorkload pattern = TypedWorkload.of(Workloads.of(Choice.parse(workload)));
    sorted = twin.sort(pattern.rows(pattern.design(null, null), RunLengths.fixed(1), keys, 1));
  }

  @TearDown
  public void close() throws SQLException {
    database.close();
  }

  @Benchmark
  public TypedKeys sort() {
    return twin.sort(sorted.rows());
  }

  @Benchmark
  public void twin() throws SQLException {
    load(twin.createTree(sorted), 0);
  }

  @Benchmark
  public Cost twinWithCost() throws SQLException {
    Cost cost = load(twin.createTree(sorted, metering), checkpointKeys);
    if (cost.pageWrites() == null) {
      throw new IllegalStateException("The twin of " + engine + " does not count its cost.");
    }
    return cost;
  }

  @Benchmark
  public void baselineEngine() throws SQLException {
    load(database.createTree(sorted), 0);
  }

  private Cost load(TypedTree empty, long interval) throws SQLException {
    try (TypedTree tree = empty) {
      Steps steps = new Steps(sorted.order(), sorted.operations(), COMMIT_KEYS, interval);
      for (Step step = steps.next(keys); step != null; step = steps.next(keys)) {
        tree.apply(step, sorted);
      }
      return tree.cost();
    }
  }
}
