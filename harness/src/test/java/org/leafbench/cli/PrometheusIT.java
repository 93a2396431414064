package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrometheusIT {
  @TempDir Path folder;

  @Test
  void promtoolAcceptsTheMetrics() throws Exception {
    Launched.assumeInstalled("promtool");
    assertThat(
            Cli.run("run", "--engine", "h2,sim", "--keys", "5k", "--out", folder.toString())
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
}
