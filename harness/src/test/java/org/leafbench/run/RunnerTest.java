package org.leafbench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.Trial;
import org.leafbench.run.internal.cell.ConcurrentCells;
import org.leafbench.run.internal.cell.TreeSource;
import org.leafbench.run.internal.plan.CellGrid;
import org.leafbench.run.internal.plan.Defaults;
import org.leafbench.run.internal.plan.WorkloadChoices;
import org.leafbench.workloads.Choice;

class RunnerTest {
  static Report run(Planner planner, int threads, MeterRegistry registry) throws Exception {
    try (Runner runner = new Runner(planner.run(), threads, registry)) {
      return runner.run(new RunListener() {});
    }
  }

  private static Planner small(String engines, String batches) {
    return new Planner(Catalog.standard()).engines(engines).batches(batches).keys("6k");
  }

  private static List<Result> figures(Planner planner, int threads) throws Exception {
    return run(planner, threads, new SimpleMeterRegistry()).results().stream()
        .map(
            row ->
                row.with(Columns.KEYS_PER_SECOND, null)
                    .with(Columns.KEYS_PER_SECOND_STDERR, null)
                    .with(Columns.SHARED_CORES, null)
                    .with(Columns.LATENCY_P50, null)
                    .with(Columns.LATENCY_P95, null)
                    .with(Columns.LATENCY_P99, null)
                    .with(Columns.TRIAL_RESULTS, null)
                    .with(Columns.CELL, null))
        .toList();
  }

  @Test
  void figuresDependOnNeitherThreadsNorOtherCells() throws Exception {
    List<Result> alone = figures(small("h2,h2-file,sim", "1,7,30"), 1);
    assertThat(alone).hasSize(9).isEqualTo(figures(small("h2,h2-file,sim", "1,7,30"), 4));
    assertThat(figures(small("sim", "7"), 1)).containsExactly(alone.get(7));
    assertThat(figures(small("sim", "7").seed(2), 1)).doesNotContain(alone.get(7));
  }

  @Test
  void theSummaryFollowsFromTheTrials() throws Exception {
    Result result =
        run(small("h2", "7").trials("2"), 1, new SimpleMeterRegistry()).results().get(0);
    long first = result.get(Columns.TRIAL_RESULTS).get(0).leaves();
    long second = result.get(Columns.TRIAL_RESULTS).get(1).leaves();
    assertThat(first).isNotEqualTo(second);
    assertThat(result.get(Columns.KEYS)).isEqualTo(5999);
    assertThat(result.get(Columns.FILL))
        .isCloseTo(5999 / ((first + second) / 2.0 * 48), within(1e-12));
    assertThat(result.get(Columns.FILL_STDERR))
        .isCloseTo(Math.abs(5999.0 / first - 5999.0 / second) / 48 / 2, within(1e-12));
    assertThat(
            result.get(Columns.HISTOGRAM).entrySet().stream()
                .mapToDouble(e -> e.getKey() * e.getValue())
                .sum())
        .isEqualTo(5999);
    double[] seconds =
        result.get(Columns.TRIAL_RESULTS).stream().mapToDouble(Trial::seconds).toArray();
    assertThat(result.get(Columns.KEYS_PER_SECOND_STDERR))
        .isCloseTo(
            result.get(Columns.KEYS_PER_SECOND)
                * Math.abs(seconds[0] - seconds[1])
                / (seconds[0] + seconds[1]),
            within(2.0));
    assertThat(result.get(Columns.SHARED_CORES)).isFalse();
    Checkpoint last = result.get(Columns.GROWTH).get(19);
    assertThat(last.measuredFill()).isCloseTo(result.get(Columns.FILL), within(1e-12));
    assertThat(last.expectedFill()).isEqualTo(result.get(Columns.EXPECTED_FILL));
  }

  @Test
  void aFailedCellLosesNoOther() throws Exception {
    MeterRegistry registry = new SimpleMeterRegistry();
    Report report = run(small("h2-file,sim", "1,2").rowBytes("50k"), 2, registry);
    assertThat(report.results()).map(row -> row.get(Columns.ENGINE)).containsExactly("sim", "sim");
    assertThat(report.failures()).hasSize(2).allMatch(line -> line.contains("smaller --row-bytes"));
    assertThat(registry.get("leafbench.cells.failed").counter().count()).isEqualTo(2);
  }

  @Test
  void metricsMoveDuringTheRunAndOutliveIt() throws Exception {
    MeterRegistry registry = new SimpleMeterRegistry();
    Set<Double> counts = new HashSet<>();
    Report report;
    try (Runner runner = new Runner(small("h2,sim", "5").run(), 1, registry)) {
      report =
          runner.run(
              new RunListener() {
                @Override
                public synchronized void progressed(double share) {
                  registry
                      .find("leafbench.keys.inserted")
                      .tag("engine", "h2")
                      .counters()
                      .forEach(counter -> counts.add(counter.count()));
                }
              });
      assertThat(registry.get("hikaricp.connections.usage").tag("pool", "h2").timer().count())
          .isPositive();
    }
    System.gc();
    assertThat(counts).contains(300.0, 9000.0, 18_000.0);
    assertThat(registry.get("leafbench.leaf.fill.ratio").tag("source", "measured").gauges())
        .map(Gauge::value)
        .containsExactly(report.results().get(0).get(Columns.FILL));
  }

  @Test
  void cellsThatOverlapBothSayThatTheySharedCores() throws Exception {
    ConcurrentCells overlap = new ConcurrentCells();
    List<Result> inner = new ArrayList<>();

    Result outer =
        overlap.watch(
            () -> {
              inner.add(overlap.watch(() -> Result.EMPTY));
              return Result.EMPTY;
            });

    assertThat(List.of(outer, inner.get(0), overlap.watch(() -> Result.EMPTY)))
        .map(row -> row.get(Columns.SHARED_CORES))
        .containsExactly(true, true, false);
  }

  @Test
  void aTableThatCannotBeDroppedAfterAStopIsReported() throws Exception {
    JdbcDataSource source = new JdbcDataSource();
    source.setURL("jdbc:h2:mem:");
    AtomicReference<Runner> running = new AtomicReference<>();
    Engine engine =
        mock(
            () -> {
              running.get().stop();
              // The table was never made, so dropping it fails.
              new ScratchTable(source, 0) {
                @Override
                public int[] leafSizes() {
                  return new int[0];
                }
              }.close();
            });
    WorkloadChoices workloads = new WorkloadChoices();
    CellGrid cells = new CellGrid(workloads, 100, false, Defaults.TODAY);
    cells.add(batch -> new TreeSource.Real(engine, new Settings(Choice.parse("undroppable"))));

    try (Runner runner =
        new Runner(new Plan("run", small("h2", "1"), 1, cells), 1, new SimpleMeterRegistry())) {
      running.set(runner);
      assertThat(runner.run(new RunListener() {}).failures())
          .anyMatch(line -> line.contains("DROP TABLE leafbench_"));
    }
  }

  private interface Opening {
    void run() throws SQLException;
  }

  private static Engine mock(Opening opening) {
    return new Engine() {
      @Override
      public String name() {
        return "undroppable";
      }

      @Override
      public Set<Flag> flags() {
        return Set.of();
      }

      @Override
      public Database open(Settings settings) throws SQLException {
        opening.run();
        throw new AssertionError("The table was dropped");
      }
    };
  }
}
