package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperCommandsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "predict --policy two-size --batch 80 | batches 81..120 at capacity 240",
        "predict --policy three-size --batch 161 | batches 97..160 at capacity 240",
        "predict --policy deferred-uneven:0.5 --batch 200 | batches 1..80 at capacity 240",
        "predict --policy fraction:0.001 | 1/241 <= P < 1",
        "predict --policy fraction | as in fraction:0.75",
        "predict --policy fraction:1 | below 1",
        "predict --policy deferred:2 | takes no options",
        "run --engine sim:method=guess | auto, replay",
        "run --engine sim --keys 1e14 | the limit here is",
        "reproduce --keys 100 | less than one batch"
      })
  void aRuleOutsideItsRangeSaysWhatTheRangeIs(String line, String cause) {
    Cli.run(line).assertRefused(cause);
  }

  @Test
  void aSweepLeavesOutCellsOutOfRangeWithOneNote() throws IOException {
    Cli cli = Cli.run("predict --policy two-size,three-size --batch 1..240 --format json");
    assertThat(cli.results()).hasSize(40 + 64);
    assertThat(cli.err().lines())
        .singleElement()
        .asString()
        .contains("376 cells", "81..120", "97..160");
  }

  @Test
  void aFractionIsTakenAsTheDecimalThatWasTyped() throws IOException {
    JsonNode sizes =
        Cli.run("predict --policy fraction:0.29 --capacity 99 --batch 100 --keys 100 --format json")
            .results()
            .at("/0/expected_histogram");
    assertThat(sizes.fieldNames()).toIterable().containsExactly("29", "71");
  }

  @Test
  void replayOnRequestUsesTheKeysThatEnginesGet() throws IOException {
    JsonNode rows =
        Cli.run(
                "run --engine h2,sim:method=replay --capacity 48 --batch 7 --keys 20k --format"
                    + " json")
            .results();
    assertThat(rows.at("/1/histogram")).isEqualTo(rows.at("/0/histogram"));
  }

  @Test
  void growthShowsTheWaves() {
    assertThat(Cli.run("predict --batch 1 --keys 280k --checkpoints 14 --growth").out())
        .containsPattern("100,000 +73.68%")
        .containsPattern("140,000 +65.88%")
        .containsPattern("200,000 +72.98%");
    assertThat(
            Cli.run("run --batch 1 --keys 4k --checkpoints 4 --growth --format csv").out().lines())
        .hasSize(5);
  }

  @Test
  void reproduceWritesEachFigureAsCsvAndSvg(@TempDir Path folder) throws Exception {
    Cli cli = Cli.run("reproduce", "--capacity", "23", "--keys", "5k", "--out", folder.toString());
    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(Files.readAllLines(folder.resolve("small-batches.csv"))).hasSize(1 + 2 * 24);
    assertThat(Files.readAllLines(folder.resolve("large-batches.csv"))).hasSize(1 + 2 * 97);
    assertThat(folder.resolve("table.csv"))
        .content()
        .contains("3r / 2B,two-size,23,9..11,0.586956");
    assertThat(folder.resolve("bounds.csv")).content().contains("\n1,deferred,23,23,1.0000");
    for (String name : List.of("small-batches", "large-batches", "bounds", "table")) {
      var svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(folder.resolve(name + ".svg").toFile());
      assertThat(svg.getElementsByTagName("path").getLength()).isGreaterThan(3);
    }
  }
}
