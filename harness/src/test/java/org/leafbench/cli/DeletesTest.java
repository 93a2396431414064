package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void theoryCountsLiveKeysAndShowsNoBound() throws IOException {
    JsonNode rows =
        Cli.run(
                "predict --capacity 48 --batch 8 --churn random:0,0.5 --preload 8k --keys 40k"
                    + " --format json")
            .results();
    assertThat(rows.get(0).hasNonNull("bound_fill")).isTrue();
    assertThat(rows.get(1).hasNonNull("bound_fill")).isFalse();
    assertThat(
            rows.get(1).get("expected_histogram").properties().stream()
                .mapToDouble(size -> Integer.parseInt(size.getKey()) * size.getValue().asDouble())
                .sum())
        .isCloseTo(24_000, within(0.01));
  }

  @Test
  void aTreeThatOneLongBatchCouldReplaceHasOnlyALimit() throws IOException {
    JsonNode row =
        Cli.run(
                "predict --capacity 20 --batch mix:1@9+100 --churn random:1 --preload 100 --keys 2k"
                    + " --format json")
            .results()
            .get(0);
    assertThat(row.hasNonNull("limit_fill")).isTrue();
    assertThat(row.hasNonNull("expected_fill")).isFalse();
    assertThat(row.get("why_no_theory").asText()).contains("live keys");
  }

  @Test
  void aRunSaysWhyItHasNoTheory() {
    assertThat(Cli.run("run --engine sim --keys 2k --churn window:500").out())
        .contains("There is no expected fill.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgres", "innodb"})
  void anEngineIsExplainedByItsDeletesOnlyWhereItDeletes(String twin) throws IOException {
    JsonNode rows =
        Cli.run(
                "run --engine sim --workload text --keys 1k --trials 1 --format json"
                    + " --churn none,random:0.5 --policy "
                    + twin)
            .results();

    assertThat(rows.at("/0/explanation").asText()).isNotEmpty().doesNotContain("delete");
    assertThat(rows.at("/0/why_no_theory").asText()).contains("entries of one size");
    assertThat(rows.at("/1/explanation").asText()).contains("delete");
    assertThat(rows.at("/1/why_no_theory").asText()).contains("this engine's deletes");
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
        "predict --churn window:5 | a window takes the oldest",
        "predict --churn random:0.5 --on-delete merge | does not cover merges",
        "predict --churn random:0.5 --workload uuid4 | only the batched workload",
        "run --churn window:5 --on-delete merge | Add sim to --engine",
        "run --engine sim --churn window:5 --on-delete merge:half | from 0 to 1"
      })
  void badInputIsRefused(String line, String cause) {
    Cli.run(line).assertRefused(cause);
  }

  @Test
  void adviceRanksByTheLimitUnderChurnAndWarnsOfNoCliff() throws IOException {
    String line =
        "advise --capacity 48 --batch 25 --policy optimal --keys 10k --format json --churn random:";
    JsonNode rows = Cli.run(line + "1 --preload 1k").results();
    assertThat(rows.at("/0/limit_fill").asDouble())
        .isBetween(rows.at("/1/limit_fill").asDouble(), 0.3);
    assertThat(rows.at("/0/explanation").asText())
        .contains("tuned for inserts only")
        .doesNotContain("cliff", "the optimum");
    assertThat(Cli.run(line + "0").out()).contains("50% cliff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --engine h2,sim", "advise --policy sqlite", "advise --engine h2"})
  void aTreeThatEndsEmptyIsReportedAndSavedLikeAnyOther(String command, @TempDir Path folder)
      throws IOException {
    Path trace =
        Files.write(
            folder.resolve("trace.csv"),
            IntStream.range(0, 1200)
                .mapToObj(row -> (row < 600 ? "I," : "D,") + row % 600 * 7 % 600)
                .toList());
    String saved = folder.resolve("out").toString();
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of((command + " --operations 1 --trace").split(" ")),
                    Stream.of(trace.toString(), "--out", saved))
                .toArray(String[]::new));
    Cli compared = Cli.run("report", "--compare", saved, saved);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(compared.status()).as(compared.err()).isZero();
    assertThat(Cli.run("report", saved).out()).isEqualTo(run.out());
    assertThat(Cli.run("report", saved, "--format", "json").results())
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.get("fill").asDouble(1)).isZero());
    assertThat(
            List.of(
                run.out(),
                compared.out(),
                Cli.run("report", saved, "--format", "svg").out(),
                Files.readString(Path.of(saved, "results.json")),
                Files.readString(Path.of(saved, "metrics.prom"))))
        .noneMatch(text -> text.contains("NaN") || text.contains("Infinity"));
  }
}
