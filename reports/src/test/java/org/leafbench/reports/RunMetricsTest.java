package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunMetricsTest {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  @Test
  void seriesSurviveTheCollectorAndMissingTags() {
    RunMetrics metrics = new RunMetrics(registry, 2);
    metrics.cellDone(Rows.measured(1, 0.75, 0.5));
    metrics.cellDone(
        Rows.measured(2, 0.25, 0.5).with(Columns.POLICY, null).with(Columns.WORKLOAD, "a\"b\n"));
    System.gc();
    assertThat(registry.scrape())
        .contains("policy=\"even\",source=\"measured\",workload=\"batched\"} 0.75")
        .contains("policy=\"\",source=\"measured\",workload=\"a\\\"b\\n\"} 0.25")
        .contains("leafbench_cells_done_total 2.0");
  }

  @Test
  void aSecondRunInOneRegistryShowsItsOwnFigures() {
    new RunMetrics(registry, 1).cellDone(Rows.measured(1, 0.75, 0.5));
    new RunMetrics(registry, 1).cellDone(Rows.measured(1, 0.625, 0.5));
    assertThat(registry.get("leafbench.leaf.fill.ratio").tag("source", "measured").gauge().value())
        .isEqualTo(0.625);
  }

  @Test
  void aTenthOfFillIncludesItsTop() {
    new RunMetrics(registry, 1)
        .publish(
            Rows.measured(1, 0.7, 0.7)
                .with(Columns.HISTOGRAM, new TreeMap<>(Map.of(24, 1.0, 25, 2.0, 48, 4.0))));
    assertThat(
            Stream.of("0.4-0.5", "0.5-0.6", "0.9-1.0")
                .map(
                    tenth ->
                        registry
                            .get("leafbench.leaves.by.fill")
                            .tag("fill", tenth)
                            .gauge()
                            .value()))
        .containsExactly(1.0, 2.0, 4.0);
  }

  @Test
  void aLargeSweepHasSeriesForAThousandCellsAndCountsTheRest() {
    RunMetrics metrics = new RunMetrics(registry, 1005);
    for (int batch = 1; batch <= 1005; batch++) {
      Result cell = Rows.measured(batch, 0.7, 0.7);
      metrics.keysInserted(cell).accept(1);
      metrics.cellDone(cell);
    }

    assertThat(registry.get("leafbench.leaf.fill.ratio").tag("source", "measured").gauges())
        .hasSize(1000);
    assertThat(registry.get("leafbench.keys.inserted").counters()).hasSize(1000);
    assertThat(registry.scrape())
        .contains("leafbench_cells_omitted_total 5.0", "leafbench_cells_done_total 1005.0");
  }
}
