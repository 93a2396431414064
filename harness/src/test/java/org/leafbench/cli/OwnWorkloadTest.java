package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

class OwnWorkloadTest {
  @TempDir Path folder;

  private Path export(Keys keys) throws IOException {
    return Files.write(
        folder.resolve("keys.csv"),
        IntStream.range(0, keys.size())
            .mapToObj(index -> "" + (7L * keys.get(index) - 1000))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "batched",
        "batched:direction=descending",
        "streams",
        "prefixed",
        "nearly-ascending",
        "random"
      })
  void aTraceOfAGeneratedWorkloadGivesTheSameLeaves(String workload) throws IOException {
    String line =
        "run --engine h2,sqlite,sim:method=replay --policy oblivious,optimal,innodb --capacity 30"
            + " --batch 20 --trials 1 --format json ";
    JsonNode generated = Cli.run(line + "--keys 6k --workload " + workload).results();
    Path file =
        export(
            Workloads.of(Choice.parse(workload))
                .generate(
                    RunLengths.fixed(20), 6000, generated.at("/0/trial_results/0/seed").asLong()));
    assertThat(Cli.run(line + "--trace " + file).results().findValues("histogram"))
        .hasSize(5)
        .isEqualTo(generated.findValues("histogram"));
  }

  @Test
  void ascendingKeysLeaveH2HalfFull() throws IOException {
    JsonNode rows =
        Cli.run("run --workload ascending --keys 20k --trials 1 --format json").results();
    assertThat(rows).hasSize(1);
    assertThat(rows.at("/0/fill").asDouble()).isCloseTo(0.5, within(0.002));
    assertThat(rows.at("/0/expected_fill").isNull()).isTrue();
  }

  @Test
  void adviceRanksTheRulesAndWarnsOfTheCliff() throws IOException {
    String line = "advise --capacity 240 --batch 121 --keys 100k";
    JsonNode rows = Cli.run(line + " --format json").results();
    JsonNode optimal =
        rows.valueStream()
            .filter(row -> row.get("policy").asText().equals("optimal"))
            .findFirst()
            .orElseThrow();
    assertThat(optimal.get("rank").asInt()).isEqualTo(2);
    assertThat(optimal.get("space_saved").asDouble())
        .isCloseTo(1 - 0.50416667 / 0.71115685, within(1e-6));
    assertThat(Cli.run(line).out().replace('\n', ' '))
        .contains(
            "batch 121 is on a 50% cliff",
            "use batch 120 (66.8%) or", "20.70 points below the optimum");
    assertThat(Cli.run(line.replace("121", "119")).out())
        .contains("near the 50% cliff at batch 121");
    assertThat(Cli.run(line.replace("121", "1080")).out())
        .contains("near the 50% cliff at batch 1081");
    assertThat(Cli.run(line.replace("121", "100")).out()).doesNotContain("cliff");
  }

  @Test
  void adviceForAnEngineMeasuresItAndFindsTheCliffInATrace() throws IOException {
    Path file = export(Workloads.batched().generate(RunLengths.fixed(25), 20_000, 1));
    Cli cli = Cli.run("advise --engine h2 --trace " + file);
    assertThat(cli.out())
        .startsWith("primary index on rank, trace:keys.csv")
        .containsIgnoringWhitespaces("batch 25 is on a 50% cliff");
    assertThat(cli.err()).contains("20,000 keys", "as integer", "ascending runs 100.0%");
  }

  @Test
  void adviceForAServerWithoutAUrlSaysThatItsCapacityIsAssumed() {
    Cli cli = Cli.run("advise --engine mariadb --batch 10 --keys 100k --policy even");
    assertThat(cli.err()).contains("capacity 613 is assumed");
    assertThat(cli.out().replace('\n', ' ')).contains("for innodb");
  }

  @Test
  void theCutTableIsTheWinners() {
    assertThat(Cli.run("advise --capacity 240 --batch 120 --keys 12k --cut-table").out())
        .startsWith("keys,leaves\n241,")
        .endsWith("\n360,120 240\n");
    assertThat(Cli.run("advise --capacity 9 --keys 1k --policy even --cut-table").out())
        .endsWith("left\n1,72,1,10,5\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --trace nowhere.csv | no such file",
        "run --trace x --keys 5 | brings its own keys",
        "run --columns id | Add --trace",
        "run --workload streams:n=3 | key from: k",
        "predict --workload random | does not cover",
        "advise --capacity 5,6 | one --capacity",
        "advise --keys 1k --policy innodb --cut-table | looks at one leaf",
        "run --batch 1-10 | like 1..10",
        "advise --batch 1,2 --cut-table | one winner",
        "predict --policy guaranteed --batch geometric:5 | one length",
        "predict --policy oblivious --capacity 4096 | 2,048"
      })
  void badInputIsRefused(String line, String cause) {
    Cli.run(line).assertRefused(cause);
  }

  @Test
  void adviceWithoutATheoryDoesNotDependOnWhereTheWaveEnds() throws IOException {
    // By theory, random inserts fill these leaves to 65.9% at 140k keys and to 73.0% at 200k.
    for (String keys : List.of("140k", "200k")) {
      JsonNode even =
          Cli.run("advise --workload random --policy even --format json --keys " + keys)
              .results()
              .get(0);

      assertThat(Math.abs(even.get("fill").asDouble() - 0.694)).isGreaterThan(0.02);
      assertThat(even.get("averaged_fill").asDouble()).isCloseTo(0.694, within(0.01));
    }
  }

  @Test
  void aTraceThatNoKeyTypeHoldsSaysThatARealIndexMayDiffer() throws IOException {
    Path file = Files.writeString(folder.resolve("keys.txt"), "1.5\n2\n2\n");
    assertThat(Cli.run("run --engine h2 --trace " + file).err())
        .contains("as one unique integer column", "numbers that no bigint holds");
  }
}
