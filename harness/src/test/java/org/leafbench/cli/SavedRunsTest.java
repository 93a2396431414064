package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedRunsTest {
  private static final String SWEEP = "run --engine h2,sim --batch 1..4 --keys 2k";

  @TempDir Path folder;

  private Cli run(String line) {
    return Cli.run(
        Arrays.stream(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new));
  }

  private Cli succeed(String line) {
    Cli cli = run(line);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }

  private void runShards(int... shards) {
    for (int shard : shards) {
      succeed(SWEEP + " --shard " + shard + "/3 --out @sweep/shard-" + shard);
    }
  }

  @Test
  void threeShardsMergedEqualTheUnshardedRun() throws IOException {
    succeed(SWEEP + " --out @whole");
    runShards(3, 1, 2);

    succeed("report @sweep --out @sweep");
    assertThat(succeed("report @sweep --out @sweep").err()).isEmpty();

    assertThat(Figures.in(folder.resolve("sweep/shard-3"))).hasSize(2);
    assertThat(folder.resolve("sweep/results.json"))
        .content()
        .contains("\"leafbench " + SWEEP + "\"");
    assertThat(Figures.in(folder.resolve("sweep")))
        .hasSize(8)
        .isEqualTo(Figures.in(folder.resolve("whole")));
  }

  @Test
  void aMergeNamesThePartsThatAreMissingDoubledOrForeign() throws IOException {
    runShards(1, 3);
    succeed(SWEEP + " --shard 3/3 --out @copy");
    succeed(SWEEP + " --shard 2/3 --seed 2 --out @other");

    Cli partial = run("report @sweep @copy --format csv");

    assertThat(partial.status()).isEqualTo(1);
    assertThat(partial.out().lines()).hasSize(1 + 5);
    assertThat(partial.err())
        .contains("missing: shard 2/3.")
        .containsPattern("doubled: .*copy repeats cells of .*shard-3");
    run("report @other @sweep").assertRefused("other is from another plan");
  }

  @Test
  void resumeDoesOnlyWhatIsMissing() throws IOException {
    runShards(1, 3);
    run("report @sweep --out @part");
    JsonNode before =
        new ObjectMapper().readTree(folder.resolve("part/results.json").toFile()).get("results");

    run(SWEEP + " --out @part").assertRefused("5 of 8 cells. Add --resume");
    JsonNode after = succeed(SWEEP + " --out @part --resume --format json").results();

    assertThat(after).hasSize(8).containsAll(before);
    assertThat(Files.readAllLines(folder.resolve("part/metrics.prom")))
        .filteredOn(line -> line.startsWith("leafbench_keys_inserted_total"))
        .hasSize(3);
  }

  @Test
  void fewerCellsNeverReplaceMore() throws IOException {
    succeed(SWEEP + " --out @whole");
    runShards(1);

    assertThat(run("report @sweep --out @whole").err()).contains("keeps its earlier results");
    assertThat(Figures.in(folder.resolve("whole"))).hasSize(8);
  }

  @Test
  void aShardWithNoCellsIsAValidPart() {
    succeed("predict --batch 5 --shard 1/2 --out @sweep/shard-1");
    succeed("predict --batch 5 --shard 2/2 --out @sweep/shard-2");

    assertThat(succeed("report @sweep").out()).isEqualTo(succeed("predict --batch 5").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " --seed 2",
        " --trials 2",
        " --row-bytes 8",
        " --policy deferred",
        " --shard 1/2",
        " --capacity 9 --resume"
      })
  void otherWorkIsRefusedAFolderUnlessToldToOverwrite(String change) throws IOException {
    succeed(SWEEP + " --out @out");
    String saved = Files.readString(folder.resolve("out/results.json"));

    run(SWEEP + " --out @out" + change).assertRefused("holds the results of another");

    assertThat(folder.resolve("out/results.json")).hasContent(saved);
    succeed(SWEEP + " --out @out --overwrite" + change.replace(" --resume", ""));
  }

  @Test
  void overwriteRemovesNothingUntilThereIsAReplacement() throws IOException {
    succeed(SWEEP + " --out @out");
    String saved = Files.readString(folder.resolve("out/results.json"));

    run("inspect --url jdbc:sqlite:no-such.db --out @out --overwrite").assertRefused("no-such.db");
    assertThat(
            run("run --engine h2-file --row-bytes 50k --batch 1 --out @out --overwrite").status())
        .isOne();

    assertThat(folder.resolve("out/results.json")).hasContent(saved);
    assertThat(folder.resolve("out/cells.jsonl")).doesNotExist();
    succeed("predict --out @out --overwrite");
    assertThat(folder.resolve("out/previous.json")).hasContent(saved);
  }

  @Test
  void aFlagWithOneDashIsNotTakenForAPassword() {
    run("run -policy even").assertRefused("--policy");
    assertThat(run("run -pS3cret").err()).contains("password").doesNotContain("S3cret");
  }

  @Test
  void theSameWorkReplacesItselfAndSaysSo() {
    succeed(SWEEP + " --out @out");

    assertThat(succeed(SWEEP.replace("2k", "2000") + " --threads 1 --out @out").err())
        .contains("replacing");
  }

  @Test
  void aTraceThatChangedIsAnotherPlan() throws IOException {
    Files.writeString(folder.resolve("keys.txt"), "1\n3\n2\n");
    succeed("run --engine sim --trace @keys.txt --out @out");
    Files.writeString(folder.resolve("keys.txt"), "3\n1\n2\n");

    run("run --engine sim --trace @keys.txt --out @out --resume").assertRefused("another plan");
  }

  @Test
  void aPlanKeepsItsFingerprintFromFormatOne() throws IOException {
    Path saved = Path.of("../reports/src/test/resources/format-1/run.json");
    Files.copy(saved, folder.resolve("results.json"));
    String command =
        new ObjectMapper().readTree(saved.toFile()).at("/environment/command").asText();

    assertThat(succeed(command.replace("leafbench ", "") + " --out @. --resume").err())
        .contains("4 of 4 cells are done");
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.json", "results.csv", "report.html", "metrics.prom"})
  void somebodyElsesFileIsLeftAlone(String name) throws IOException {
    Files.writeString(folder.resolve(name), "mine");

    run("predict --out @.").assertRefused(name);

    assertThat(folder.resolve(name)).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "run --resume, --out DIR",
    "run --overwrite, --out DIR",
    "run --shard 0/3, I in --shard",
    "run --shard 4/3, I in --shard",
    "run --shard 3, not I/N",
    "report @nothing, does not exist",
    "report @., holds no results",
    "report --compare @., takes two"
  })
  void badUsageIsRefused(String line, String cause) {
    run(line).assertRefused(cause);
  }

  @Test
  void twoRunsStandSideBySide() throws IOException {
    succeed("run --engine sim --batch 240 --keys 24k --out @before");
    succeed("run --engine sim --batch 240 --keys 24k --policy deferred --out @after");

    JsonNode row = run("report --compare @before @after --format json").results().get(0);

    assertThat(row.get("after_fill").asDouble()).isEqualTo(1);
    assertThat(row.get("after_source").asText()).isEqualTo("simulated");
    assertThat(row.get("fill_change").asDouble())
        .isCloseTo(1 - Figures.in(folder.resolve("before")).at("/0/fill").asDouble(), within(1e-9));
  }

  @Test
  void reproduceLeavesSomebodyElsesFileAlone() throws IOException {
    Files.writeString(folder.resolve("table.csv"), "mine");

    run("reproduce --out @.").assertRefused("table.csv would be replaced");
  }
}
