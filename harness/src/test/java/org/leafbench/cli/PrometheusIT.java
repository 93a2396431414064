package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrometheusIT {
  private static final Path EXAMPLES = Path.of("../docs/prometheus").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void promtoolAcceptsTheMetrics() throws Exception {
    Launched.assumeInstalled("promtool");
    assertThat(
            Cli.run(
                    "run",
                    "--engine",
                    "h2,sim",
                    "--keys",
                    "5k",
                    "--churn",
                    "none,random:0.5",
                    "--out",
                    folder.toString())
                .status())
        .isZero();
    Cli check =
        Launched.start(folder, "sh", "-c", "promtool check metrics < metrics.prom").finish();
    assertThat(check.status()).as(check.err()).isZero();
  }

  @Test
  void aRealPrometheusAnswersMeasuredMinusExpected() throws Exception {
    Launched.assumeInstalled("prometheus");
    int port = Launched.freePort();
    try (Launched run =
            Launched.leafbench(
                folder,
                "run",
                "--batch",
                "8",
                "--keys",
                "8k",
                "--trials",
                "1",
                "--format",
                "json",
                "--serve",
                "" + port);
        Prometheus prometheus = new Prometheus(folder, port)) {
      JsonNode series =
          prometheus.query(
              "leafbench_leaf_fill_ratio{source='measured'} - ignoring(source)"
                  + " leafbench_leaf_fill_ratio{source='expected'}");
      Launched.await("the run", () -> run.err().contains("still serving"));
      JsonNode row = new ObjectMapper().readTree(run.outFile().toFile()).at("/results/0");
      assertThat(series.at("/0/value/1").asDouble())
          .isCloseTo(
              row.get("fill").asDouble() - row.get("expected_fill").asDouble(), within(1e-9));
    }
  }

  @Test
  void theAlertRulesPassTheirTests() throws Exception {
    Launched.assumeInstalled("promtool");
    Cli check =
        Launched.start(
                folder, "promtool", "test", "rules", EXAMPLES.resolve("alerts-test.yml").toString())
            .finish();

    assertThat(check.status()).as(check.out() + check.err()).isZero();
  }

  @Test
  void everyQueryOfTheDashboardAndMetricOfTheAlertsHasAnAnswer() throws Exception {
    Launched.assumeInstalled("prometheus");
    String url = "jdbc:sqlite:" + folder.resolve("app.db");
    InspectFilesTest.execute(url, "CREATE TABLE orders AS SELECT 1 AS id");
    int inspectPort = Launched.freePort();
    int runPort = Launched.freePort();
    int planPort = Launched.freePort();
    String alerts =
        Files.readString(Files.copy(EXAMPLES.resolve("alerts.yml"), folder.resolve("alerts.yml")));
    String configuration =
        Files.readString(EXAMPLES.resolve("prometheus.yml"))
            .replace("9464", "" + inspectPort)
            .replace("9465", "" + runPort)
            .replace("9466", "" + planPort)
            .replace("15s", "1s");
    List<String> queries =
        new ObjectMapper()
            .readTree(EXAMPLES.resolve("dashboard.json").toFile())
            .findValuesAsText("expr");
    assertThat(queries).hasSizeGreaterThan(10);
    Pattern.compile("leafbench_\\w+|up\\{.*}")
        .matcher(alerts)
        .results()
        .forEach(metric -> queries.add(metric.group()));

    try (Launched inspect =
            Launched.leafbench(
                folder, "inspect", "--url", url, "--watch", "5s", "--serve", "" + inspectPort);
        Launched plan = Launched.leafbench(folder, "explain", url, "--serve", "" + planPort);
        Launched run =
            Launched.leafbench(
                folder,
                "run",
                "--keys",
                "5k",
                "--churn",
                "none,random:0.5",
                "--engine",
                "h2-file",
                "--batch",
                "1,8",
                "--checkpoint-keys",
                "1k",
                "--cache",
                "1MiB",
                "--serve",
                "" + runPort);
        Prometheus prometheus = new Prometheus(folder, configuration)) {
      for (String query : queries) {
        assertThat(
                prometheus.query(
                    query.replace("$instance", ".*").replace("$__rate_interval", "1m")))
            .as(query + inspect.err() + plan.err() + run.err())
            .isNotEmpty();
      }
    }
  }
}
