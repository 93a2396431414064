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

  @Test
  void designsHaveLabelsThatRanksDoNot() {
    Result ranks = Rows.typed("serial", Columns.RANK_KEY, 250).with(Columns.ROW_BYTES, 200L);
    // The second round finds the first one's gauges in the registry.
    for (int round = 0; round < 2; round++) {
      RunMetrics metrics = new RunMetrics(registry, 2);
      metrics.cellDone(
          Rows.typed("serial", "uuid", 500).with(Columns.SIMULATED_BYTES_PER_ROW, 21.0));
      metrics.cellDone(ranks);
    }
    String start = "{batch='1',capacity='',engine='sqlite',";
    String typed = start + "index_kind='primary',key='uuid',policy='sqlite',row_bytes='0',";
    assertThat(registry.scrape().replace('"', '\''))
        .contains(
            "leafbench_leaves"
                + start
                + "policy='sqlite',source='measured',workload='serial'} 250.0",
            "leafbench_leaves" + typed + "source='measured',workload='serial'} 500.0",
            "leafbench_leaf_byte_fill_ratio" + typed + "source='measured',workload='serial'} 0.875",
            "leafbench_tree_bytes" + typed + "source='measured',workload='serial'} 2048000.0",
            "leafbench_tree_bytes_per_row" + typed + "source='measured',workload='serial'} 20.48",
            "leafbench_tree_bytes_per_row" + typed + "source='simulated',workload='serial'} 21.0");
    assertThat(
            registry
                .get("leafbench.leaves.by.fill")
                .tags("key", "uuid", "fill", "0.4-0.5")
                .gauge()
                .value())
        .isEqualTo(125);
  }
}
