package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeletesTest {
  @Test
  void theSimulatorWeighsMergingAgainstFreeing() throws IOException {
    JsonNode rows =
        Cli.run(
                "run --engine sim --capacity 48 --batch 25 --churn random:1 --preload 20k --keys"
                    + " 400k --on-delete free,merge:0.5 --format json")
            .results();
    JsonNode freeing = rows.get(0);
    JsonNode merging = rows.get(1);

    assertThat(freeing.get("live_keys").asInt()).isEqualTo(20_000);
    assertThat(freeing.get("deletes").asInt()).isEqualTo(380_000);
    assertThat(freeing.get("merges_per_operation").asDouble()).isZero();
    assertThat(freeing.get("space").get(19).get("operations").asInt()).isEqualTo(780_000);
    assertThat(merging.get("fill").asDouble()).isGreaterThan(2 * freeing.get("fill").asDouble());
    assertThat(merging.get("merges_per_operation").asDouble()).isPositive();
    assertThat(merging.get("splits_per_operation").asDouble())
        .isGreaterThan(freeing.get("splits_per_operation").asDouble());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --churn random:1.5 | from 0 to 1",
        "run --churn random:-0.1 | from 0 to 1",
        "run --churn random:1 | Add --preload",
        "run --churn queue:5 | Choose from: random, window",
        "run --churn window:5,keep=2 | keep in --churn window",
        "run --churn random:0.5 --preload 200k | --keys counts all inserts",
        "run --vacuum-every 5 | Add --churn",
        "run --churn window:5 --on-delete merge | Add sim to --engine",
        "run --engine sim --churn window:5 --on-delete merge:half | from 0 to 1"
      })
  void badInputIsRefused(String line, String cause) {
    Cli.run(line).assertRefused(cause);
  }
}
