package org.leafbench.bench;

import java.sql.SQLException;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.internal.cost.Cost;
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
 * Loads the same keys into an engine and into its twin by bytes. A server needs {@code -p url=...}.
 */
public abstract class TwinLoad extends Defaults {
  private static final int COMMIT_KEYS = 1000;

  @Param({"uuid4", "uuid7", "text", "duplicates"})
  public String workload;

  @Param("300000")
  public int keys;

  @Param("")
  public String url;

  private TypedDatabase database;
  ByteTwin twin;
  TypedKeys sorted;

  abstract String engine();

  @Setup
  public void open() throws SQLException {
    Catalog catalog = Catalog.standard();
    Choice choice = Choice.parse(engine());
    Settings settings =
        url.isEmpty() ? new Settings(choice) : new Settings(choice).withUrl(catalog.locate(url));
    database =
        CapableEngine.of(catalog.engine(choice).orElseThrow())
            .typed()
            .orElseThrow()
            .openTyped(settings);
    twin = database.byteTwin();
    TypedWorkload pattern = TypedWorkload.of(Workloads.of(Choice.parse(workload)));
    sorted = twin.sort(pattern.rows(pattern.design(null, null), RunLengths.fixed(1), keys, 1));
  }

  @TearDown
  public void close() throws SQLException {
    database.close();
  }

  @Benchmark
  public void twin() throws SQLException {
    load(twin.createTree(sorted), 0);
  }

  @Benchmark
  public void baselineEngine() throws SQLException {
    load(database.createTree(sorted), 0);
  }

  Cost load(TypedTree empty, long interval) throws SQLException {
    try (TypedTree tree = empty) {
      Steps steps = new Steps(sorted.order(), sorted.operations(), COMMIT_KEYS, interval);
      for (Step step = steps.next(keys); step != null; step = steps.next(keys)) {
        tree.apply(step, sorted);
      }
      return tree.cost();
    }
  }
}
