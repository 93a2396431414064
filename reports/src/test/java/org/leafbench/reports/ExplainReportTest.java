package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.reports.internal.chart.CureCharts;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.metrics.ExplainMetrics;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.reports.internal.rows.ExplainColumns.Size;
import org.leafbench.reports.internal.saved.JsonReport;

class ExplainReportTest {
  @TempDir Path folder;

  private static List<Result> cure(String name, long now, long later, boolean theory) {
    List<Size> curve =
        List.of(
            new Size(0, now, now * 8192, theory ? now + 0.5 : null),
            new Size(0.5, later, later * 8192, theory ? later + 0.5 : null));
    return curve.stream()
        .map(
            size ->
                Result.EMPTY
                    .with(Columns.ENGINE, "postgres")
                    .with(IndexColumns.SCHEMA, "public")
                    .with(IndexColumns.TABLE, "users")
                    .with(IndexColumns.INDEX, "<b>by_id")
                    .with(ExplainColumns.KEY_COLUMNS, "id")
                    .with(ExplainColumns.ROWS, 300_000L)
                    .with(ExplainColumns.CAUSE, "descending")
                    .with(ExplainColumns.MEASURED_LEAVES, 1400L)
                    .with(ExplainColumns.REPLAYED_LEAVES, 1390L)
                    .with(ExplainColumns.CURE, name)
                    .with(ExplainColumns.GROWTH, size.growth())
                    .with(Columns.LEAVES, (double) size.leaves())
                    .with(IndexColumns.INDEX_BYTES, size.indexBytes())
                    .with(Columns.SOURCE, Columns.SIMULATED)
                    .with(ExplainColumns.RECOMMENDED, name.equals("rebuild") ? 1L : 0L)
                    .with(
                        IndexColumns.SQL,
                        name.equals("rebuild") ? "REINDEX INDEX \"<b>by_id\"" : null)
                    .with(ExplainColumns.CURVE, size.growth() == 0 ? curve : null))
        .toList();
  }

  private static Report explanation(String source) {
    List<Result> rows = new ArrayList<>(cure("none", 1400, 2100, false));
    rows.addAll(cure("rebuild", 700, 1400, true));
    rows.set(
        0,
        rows.get(0)
            .with(Columns.SOURCE, source)
            .with(ExplainColumns.FINDING, "Half empty.")
            .with(ExplainColumns.EVIDENCE, "The replay agrees.")
            .with(ExplainColumns.ADVICE, "Rebuild it.")
            .with(ExplainColumns.MEASURED_HISTOGRAM, new TreeMap<>(Map.of(50, 1400L)))
            .with(ExplainColumns.REPLAYED_HISTOGRAM, new TreeMap<>(Map.of(50, 130L, 90, 9L))));
    return new Report(Report.Kind.INSPECT, Map.of(), rows, List.of(), List.of());
  }

  private static String written(Format format, Report report) throws IOException {
    StringWriter out = new StringWriter();
    format.write(report, out);
    return out.toString();
  }

  @Test
  void isSavedAsAKindOfItsOwnAndOpensAgain() throws IOException {
    Report report = explanation(Columns.MEASURED);
    String json = written(Format.JSON, report);
    assertThat(JsonReport.MAPPER.readTree(json).get("kind").asText()).isEqualTo("explain");
    assertThat(SavedResults.read(Files.writeString(folder.resolve("a.json"), json)))
        .isEqualTo(report);
  }

  /** Adds a cure that is as large as a rebuild at each growth, but is the only one to settle. */
  private static Report under(String traffic) {
    List<Result> rows = new ArrayList<>(explanation(Columns.MEASURED).results());
    rows.set(2, rows.get(2).with(ExplainColumns.GAIN_GONE_AFTER_SECONDS, 6 * 3600.0));
    cure("autovacuum:5", 700, 1400, false)
        .forEach(row -> rows.add(row.with(ExplainColumns.SETTLED_BYTES, 12L << 20)));
    rows.replaceAll(row -> row.with(ExplainColumns.TRAFFIC, traffic));
    return new Report(Report.Kind.INSPECT, Map.of(), rows, List.of(), List.of());
  }

  @Test
  void theTableFollowsTheTraffic() throws IOException {
    String steady = written(Format.TABLE, under("steady"));
    assertThat(steady)
        .containsPattern("now +\\+50% entries +settled")
        .containsPattern("rebuild .* never")
        .containsPattern("autovacuum:5 .* 12(.0)? MiB");
    assertThat(steady.replace('\n', ' ')).contains("gain gone in 6 hours");
    assertThat(steady.lines()).allMatch(line -> line.length() <= 80);
    assertThat(written(Format.TABLE, under("unknown"))).contains("if steady");
    assertThat(written(Format.TABLE, under("growing")))
        .contains("+50% rows")
        .doesNotContain("settled");
    assertThat(written(Format.TABLE, under("static"))).contains(" now").doesNotContain("+50%");
  }

  @Test
  void aSavedExplanationWithPartsMissingIsRefused() throws IOException {
    assertRefused(ArrayNode::removeAll, "lacks the finding");
    assertRefused(rows -> rows.remove(0), "lacks the finding");
    assertRefused(rows -> rows.remove(3), "cure rebuild is not whole");
    assertRefused(rows -> ((ObjectNode) rows.get(2)).remove("curve"), "cure rebuild is not whole");
    assertRefused(rows -> ((ObjectNode) rows.get(1)).remove("growth"), "has no growth");
  }

  private void assertRefused(Consumer<ArrayNode> damage, String cause) throws IOException {
    var json = JsonReport.MAPPER.readTree(written(Format.JSON, explanation(Columns.MEASURED)));
    damage.accept((ArrayNode) json.get("results"));
    Path file = Files.writeString(folder.resolve("damaged.json"), json.toString());
    assertThatThrownBy(() -> SavedResults.read(file))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aCureIsShownOnlyIfItBeatsARebuildAndWithWhatItDoesToQueries() throws IOException {
    List<Result> rows = new ArrayList<>(explanation(Columns.MEASURED).results());
    rows.addAll(cure("direction:1", 700, 1390, false));
    for (Result row : cure("column-first:2", 700, 1000, false)) {
      rows.add(
          row.with(IndexColumns.SQL, "CREATE INDEX")
              .with(ExplainColumns.ACTION, "put b first")
              .with(ExplainColumns.SIDE_EFFECT, "No search by a."));
    }
    Report report = new Report(Report.Kind.INSPECT, Map.of(), rows, List.of(), List.of());

    assertThat(written(Format.TABLE, report))
        .doesNotContain("direction:1")
        .contains("-52%  changes what it serves")
        .containsIgnoringWhitespaces(
            "No better than a rebuild: direction.",
            "column-first:2 is to put b first. No search by a.");
  }

  @Test
  void isNeitherComparedNorMerged() {
    Report report = explanation(Columns.MEASURED);
    assertThatThrownBy(() -> Comparison.of(report, report))
        .hasMessageContaining("explain cannot be compared");
    assertThatThrownBy(
            () -> Merge.of(List.of(new Merge.Named("a", report), new Merge.Named("b", report))))
        .hasMessageContaining("a explains one index");
  }

  @Test
  void thePageSaysWhatTheTerminalDoesAndNamesStayText() throws IOException {
    Report report = explanation(Columns.MEASURED);
    String[] parts = {
      "What is wrong (descending)",
      "Half empty.",
      "The replay agrees.",
      "* rebuild",
      "-50%",
      "-33%",
      "Rebuild it.",
      "REINDEX INDEX"
    };
    assertThat(written(Format.TABLE, report)).containsSubsequence(parts);
    assertThat(written(Format.HTML, report))
        .containsSubsequence(
            "<h1>Rebuild, to save about 5.5 MiB of 10.9 MiB.",
            "Rebuild it.",
            "<code>REINDEX INDEX",
            "Half empty.",
            "The replay agrees.",
            "-33%")
        .contains("replayed (simulated)", "Size under each cure")
        .doesNotContain("<b>by_id");
  }

  @Test
  void onlyTodaysPointIsDrawnAsMeasuredAndTheoryOnlyWhereItApplies() throws IOException {
    List<Layer> layers = new CureCharts(explanation(Columns.MEASURED).results()).leaves().layers();
    assertThat(layers)
        .map(layer -> layer.group() + "/" + layer.name())
        .containsExactly(
            "none/simulated",
            "rebuild (recommended)/simulated",
            "rebuild (recommended)/expected by theory",
            "/measured today");
    assertThat(layers.get(2).segments().get(0))
        .containsExactly(new Point(0, 700.5), new Point(0.5, 1400.5));
    assertThat(layers.get(3).segments().get(0)).containsExactly(new Point(0, 1400));
    assertThat(written(Format.SVG, explanation(IndexColumns.ESTIMATED)))
        .contains("estimated today", ">50%<")
        .doesNotContain("measured", ">70%<");
  }

  @Test
  void gaugesTellForecastsFromMeasurements() {
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new ExplainMetrics(registry).publish(explanation(Columns.MEASURED));
    String bytes = "leafbench.explain.index.bytes";
    assertThat(registry.get(bytes).tag("source", "measured").gauges()).hasSize(1);
    assertThat(
            registry
                .get(bytes)
                .tags("cure", "rebuild", "growth", "0.5", "source", "simulated")
                .gauge()
                .value())
        .isEqualTo(1400 * 8192);
    assertThat(registry.get("leafbench.explain.leaves").tag("source", "simulated").gauge().value())
        .isEqualTo(1390);
    assertThat(registry.get("leafbench.explain.recommended").tag("cure", "rebuild").gauge().value())
        .isEqualTo(1);
    assertThat(registry.scrape()).contains("leafbench_explain_cause{cause=\"descending\"");
  }
}
