package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.rows.Series;

class ChurnReportTest {
  /** Returns 200,000 inserts into h2 at capacity 48, with D deletes for each. */
  private static Result churned(double ratio, int batch, double fill) {
    double live = 200_000 * (1 - ratio);
    return Rows.measured(batch, fill, fill)
        .with(Columns.MEAN_BATCH, (double) batch)
        .with(Columns.CHURN, "random:" + ratio)
        .with(Columns.INDEX_KIND, "primary")
        .with(Columns.LEAVES, 1000.0)
        .with(Columns.DELETES, 200_000 - live)
        .with(Columns.LIVE_KEYS, live)
        .with(Columns.DEAD_ENTRIES, live / 3)
        .with(Columns.FREE_PAGES, 250.0)
        .with(Columns.SIMULATED_MERGES, 2.5)
        .with(Columns.SIMULATED_FREED_LEAVES, 7.0)
        .with(Columns.SPLITS_PER_OPERATION, 0.0125)
        .with(Columns.MERGES_PER_OPERATION, 0.0);
  }

  private static String table(Result... rows) throws IOException {
    return Rows.print(Format.TABLE, rows).replaceAll("\\s+", " ");
  }

  @Test
  void churnIsInTheTitleUnlessItVaries() throws IOException {
    assertThat(table(churned(0.5, 1, 0.6))).contains("workload, churn random:0.5, 200,000 inserts");
    assertThat(table(churned(0.5, 1, 0.6), churned(0.75, 1, 0.4)))
        .containsOnlyOnce("h2:")
        .contains("workload, 200,000 inserts", "random:0.75 1 50,000 16,667 250 0.01250")
        .contains("simulated, in the engine's twin")
        .contains("Under random:0.75, live keys take up less than half")
        .contains("Up to 25.0% of the entries are dead", "up to 20.0% of its leaves and free")
        .doesNotContain("uneven splits");
  }

  @Test
  void aFillOfOneHalfIsNoCliffUnderDeletes() throws IOException {
    assertThat(table(churned(0, 25, 0.52))).contains("cliff");
    assertThat(table(churned(0.1, 25, 0.52))).doesNotContain("cliff");
  }

  @Test
  void designsAreRivalsOnlyUnderTheSameChurn() throws IOException {
    assertThat(
            table(
                Rows.typed("serial", "bigint", 100).with(Columns.CHURN, "window:9"),
                Rows.typed("serial", "bigint", 400).with(Columns.CHURN, "random:0.5"),
                Rows.typed("uuid4", "uuid", 200).with(Columns.CHURN, "window:9"),
                Rows.typed("uuid4", "uuid", 300).with(Columns.CHURN, "random:0.5")))
        .contains("under churn window:9, serial is smallest")
        .contains("under churn random:0.5, uuid4 is smallest");
  }

  @Test
  void theChartRunsOverTheShareOfDeletesWhenThatVaries() throws IOException {
    Result[] rows = {
      churned(0.5, 1, 0.6), churned(0.5, 25, 0.4), churned(0.9, 1, 0.5), churned(0.9, 25, 0.3)
    };
    assertThat(Rows.print(Format.SVG, rows))
        .contains("share of deletes", ">batch 1: measured<", ">batch 25: expected<");
    assertThat(Rows.print(Format.HTML, rows)).contains("share of deletes");
    assertThat(Rows.print(Format.SVG, rows[0], rows[1]))
        .contains("against batch length", "churn random:0.5");
  }

  @Test
  void anEngineAndARulePairUpByTheirChurn() {
    List<Result> before = List.of(churned(0.5, 1, 0.6), churned(0.9, 1, 0.4));
    List<Result> after =
        Stream.of(churned(0.9, 1, 0.45), churned(0.5, 1, 0.7))
            .map(row -> row.with(Columns.ENGINE, "sim").with(Columns.ON_DELETE, "merge:0.5"))
            .toList();
    assertThat(
            Comparison.of(
                    new Report(Map.of(), before, List.of()), new Report(Map.of(), after, List.of()))
                .results())
        .extracting(row -> Math.round(100 * row.get(ComparisonColumns.FILL_CHANGE)))
        .containsExactly(10L, 5L);
  }

  @Test
  void mergesAreCountedOverAllTrialsAndNeverAsMeasured() {
    MeterRegistry registry = new SimpleMeterRegistry();
    new RunMetrics(registry, 1).cellDone(churned(0.5, 1, 0.6));
    assertThat(registry.get("leafbench.keys.deleted").counter().count()).isEqualTo(1e6);
    assertThat(registry.get("leafbench.merges").tag("source", "simulated").counter().count())
        .isEqualTo(25);
    assertThat(registry.get("leafbench.freed.leaves").tag("source", "simulated").counter().count())
        .isEqualTo(70);
    assertThat(registry.find("leafbench.merges").tag("source", "measured").meters()).isEmpty();
    assertThat(registry.get("leafbench.free.pages").tag("source", "measured").gauge().value())
        .isEqualTo(250);
  }

  @Test
  void seriesAreNamedByTheirChurnAndNotByWhatGoesWithIt() {
    List<Result> rows =
        List.of(
            Rows.measured(1, 0.7, 0.7),
            churned(0.5, 1, 0.6).with(Columns.PRELOAD, 9L),
            churned(0.9, 1, 0.5).with(Columns.PRELOAD, 9L));
    assertThat(Series.names(Series.of(rows)))
        .containsExactly("no deletes", "churn random:0.5", "churn random:0.9");
    assertThat(Series.names(Series.blocks(rows))).containsExactly("no deletes", "with deletes");
  }
}
