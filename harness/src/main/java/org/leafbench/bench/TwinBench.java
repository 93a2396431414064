package org.leafbench.bench;

import java.sql.SQLException;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * How much quicker is a twin by bytes than loading the same keys into its engine? A server needs
 * {@code -p url=...}. The twin is given ranks, and {@link #sort} shows what those cost.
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

  private TypedDatabase database;
  private ByteTwin twin;
  private TypedKeys sorted;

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
    load(twin.createTree(sorted));
  }

  @Benchmark
  public void baselineEngine() throws SQLException {
    load(database.createTree(sorted));
  }

  private void load(TypedTree empty) throws SQLException {
    try (TypedTree tree = empty) {
      for (int from = 0; from < keys; from += COMMIT_KEYS) {
        tree.insert(sorted.order(), from, Math.min(keys, from + COMMIT_KEYS));
      }
    }
  }
}
