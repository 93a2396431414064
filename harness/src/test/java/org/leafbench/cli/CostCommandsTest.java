package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostCommandsTest {
  private static final String RULE = "run --engine sim --capacity 20 --keys 4k --trials 1 ";
  private static final String SWEEP = RULE + "--batch 1,40 --checkpoint-keys 400 --cache 20,80";

  @TempDir Path folder;

  private static Cli succeed(String line) {
    Cli cli = Cli.run(line);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }

  private static String words(String line) {
    return succeed(line).out().replaceAll("\\s+", " ");
  }

  private static JsonNode cell(String line) throws IOException {
    return Cli.run(line + " --format json").results().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --engine sim --checkpoint-keys 0 | --checkpoint-keys",
        "predict --checkpoint-keys often | --checkpoint-keys",
        "advise --cache 0 | --cache",
        "predict --cache 128M | neither pages nor bytes",
        "predict --cache 100, | neither pages nor bytes",
        "predict --cache 3XB | --cache",
        "run --engine sim --cache 1KiB | Give at least"
      })
  void aValueThatCannotBeUsedIsRefusedByName(String line, String cause) {
    Cli.run(line).assertRefused(cause);
  }

  @Test
  void eachFlagFillsOnlyItsOwnColumns() throws IOException {
    JsonNode writes = cell(RULE + "--batch 1 --checkpoint-keys 4k");
    JsonNode reads = cell(RULE + "--batch 1 --cache 4k");

    // One checkpoint writes each leaf once, and a cache that holds them all reads none.
    assertThat(writes.get("page_writes").asDouble()).isEqualTo(writes.get("leaves").asDouble());
    assertThat(writes.get("page_reads").isNull()).isTrue();
    assertThat(reads.get("page_reads").asDouble(-1)).isZero();
    assertThat(reads.get("page_writes").isNull()).isTrue();
    assertThat(words(RULE + "--batch 1")).doesNotContain("cost", "for each key", "cache");
  }

  @Test
  void aSimulatedSweepNamesTheCheapestBatchAndCallsNothingMeasured() {
    assertThat(words(SWEEP))
        .containsOnlyOnce("batch leaves")
        .containsOnlyOnce("leaves only, under an LRU cache")
        .contains("Batch 1 fills best, but batch 40 costs least")
        .doesNotContain("measured");
    assertThat(words(SWEEP + " --growth")).containsOnlyOnce("batch keys");
  }

  @Test
  void savedCostOpensAgainAndHasSeries() {
    String table = succeed(SWEEP + " --out " + folder).out();

    assertThat(succeed("report " + folder).out()).isEqualTo(table);
    assertThat(folder.resolve("metrics.prom"))
        .content()
        .containsPattern("leafbench_page_reads_per_key\\{.*cache=\"80\".*source=\"expected\"")
        .doesNotContain("source=\"measured\"");
  }

  @Test
  void aResumedSweepHasEveryCacheAndRefusesAnotherCheckpoint() throws IOException {
    Path whole = folder.resolve("whole");
    Path part = folder.resolve("part");
    succeed(SWEEP + " --out " + whole);
    succeed(SWEEP + " --shard 1/2 --out " + folder.resolve("shard"));
    Cli.run("report " + folder.resolve("shard") + " --out " + part);

    Cli.run(SWEEP + " --out " + part).assertRefused("2 of 4 cells");
    Cli.run(SWEEP.replace("400", "800") + " --resume --out " + part).assertRefused("plan");
    succeed(SWEEP + " --resume --out " + part);
    assertThat(Figures.in(part)).hasSize(4).isEqualTo(Figures.in(whole));
  }

  @Test
  void anEngineThatCannotCountSaysSoOnce() throws IOException {
    String line =
        "run --engine mvstore --batch 1,8 --keys 2k --trials 1 --checkpoint-keys 500 --cache 20";

    assertThat(cell(line).get("page_writes").isNull()).isTrue();
    assertThat(words(line)).containsOnlyOnce("use h2-file").doesNotContain("for each key");
  }

  @Test
  void anAscendingTraceReadsNothingAndWritesEachLeafAboutOnce() throws IOException {
    Path trace =
        Files.write(
            folder.resolve("keys.txt"),
            IntStream.range(0, 2000).mapToObj(Integer::toString).toList());

    JsonNode cell =
        cell("run --engine sim --capacity 20 --checkpoint-keys 500 --cache 4 --trace " + trace);

    // Each of the three checkpoints on the way writes the last leaf, which is then written again.
    assertThat(cell.get("page_writes").asDouble() - cell.get("leaves").asDouble()).isEqualTo(3);
    assertThat(cell.get("page_reads").asDouble(-1)).isZero();
  }

  @Test
  void deletesAddToTheCostOfEachInsert() throws IOException {
    String line = RULE + "--batch 1 --preload 2k --checkpoint-keys 1 --churn random:1";

    // With a checkpoint after each of 4,000 inserts and 2,000 deletes, each writes a leaf, and a
    // split one more. A leaf of 20 splits no more than once in 10 inserts.
    assertThat(cell(line).get("page_writes").asDouble()).isBetween(6000.0, 6400.0);
    assertThat(words(line)).contains("for each key inserted, the deletes included");
  }

  @Test
  void adviceRanksOnceForAllCachesAndSaysWhenTheFullestRuleCostsMore() {
    assertThat(
            words(
                "advise --capacity 20 --batch 1 --keys 8k --trials 1 --policy even,sqlite --cache"
                    + " 20,80"))
        .containsOnlyOnce("Ranked by")
        .contains("reads/key, cache 20 reads/key, cache 80")
        .contains("The best for space is sqlite, but even costs least");
  }
}
