package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class H2ChurnTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"h2", "h2-file", "mvstore --capacity 5", "mvstore --commit-keys 1 --capacity 5"})
  void theTwinIsIdenticalUnderChurn(String engine) throws IOException {
    JsonNode rows =
        Cli.run(
                "run --engine "
                    + engine
                    + " --batch 25 --churn random:1,window:300 --preload 300 --keys 2k --trials 1"
                    + " --format json")
            .results();

    assertThat(rows)
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.get("twin_identical").asBoolean()).isTrue();
              assertThat(row.get("simulated_freed_leaves").asDouble()).isPositive();
            });
  }

  /**
   * A run fails unless each delete meets its row and the pages hold exactly the keys that are left.
   */
  @Test
  void eightWritersLoseNoKeyOfAMapAndBringNoneBack() throws IOException {
    JsonNode row =
        Cli.run(
                "run --engine mvstore --capacity 5 --batch 1 --churn random:0.9 --preload 1k --keys"
                    + " 6k --writers 8 --commit-keys 20 --trials 1 --format json")
            .results()
            .get(0);

    assertThat(row.get("deletes").asInt()).isEqualTo(4500);
    assertThat(row.get("live_keys").asInt()).isEqualTo(1500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--batch 1 --churn random:0.9 --keys 5k",
        "--batch 8 --churn random:1 --preload 500 --keys 3k" + ""
      })
  void aGapThatTransactionsCauseComesWithTheFlagThatClosesIt(String churn) {
    String flags = "--engine mvstore --capacity 16 --checkpoints 3 --trials 8 " + churn;

    assertThat(Cli.run("run " + flags).out().replace('\n', ' '))
        .contains("differs from theory", "transaction of 1,000 keys", "with --commit-keys 1.");
    assertThat(Cli.run("run --commit-keys 1 " + flags).out().replace('\n', ' '))
        .contains("agrees with theory")
        .doesNotContain("--commit-keys");
  }

  /**
   * One tree cannot show its own spread, so the simulator's trials give it. Their mean, whose error
   * is ten times smaller, is held to the theory as well.
   */
  @ParameterizedTest
  @CsvSource({"0.5,1", "0.95,1", "1,1", "0.5,25", "0.95,25", "1,25"})
  void h2MeetsTheTheoryWithinFourStandardDeviations(String ratio, int batch) throws IOException {
    String cell =
        " --batch "
            + batch
            + " --churn random:"
            + ratio
            + " --preload 1k --keys 6k --seed 1 --format json";
    JsonNode real = Cli.run("run --engine h2 --commit-keys 1 --trials 1" + cell).results().get(0);
    JsonNode simulated =
        Cli.run("run --engine sim --capacity 48 --trials 100" + cell).results().get(0);
    double expected = real.get("expected_fill").asDouble();
    double error = simulated.get("fill_stderr").asDouble();
    double deviation = error * Math.sqrt(100);

    assertThat(real.get("twin_identical").asBoolean()).isTrue();
    assertThat(real.get("fill").asDouble()).isCloseTo(expected, within(4 * deviation));
    assertThat(simulated.get("fill").asDouble()).isCloseTo(expected, within(4 * error));
  }
}
