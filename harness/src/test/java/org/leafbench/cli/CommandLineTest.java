package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --engine sim --capacity 1 | --capacity must be a whole number from 2",
        "run --batch 0 | --batch must be",
        "run --batch 50 --keys 49 | less than one batch",
        "run --engine oracle | Choose from: h2,",
        "run --engine h2:fast=1 | takes no options",
        "run --engine sim --policy odd | Unknown policy 'odd'",
        "run --workload other | Unknown workload",
        "run --capacity 100 | --capacity does not apply to h2",
        "run --policy even | a real engine brings its own",
        "run --engine sim --row-bytes 5 | --row-bytes does not apply",
        "run --keys 1.9e9 | of heap",
        "run --keys 1e12 | heap",
        "run --threads 0 | --threads",
        "run --format xml | --format",
        "run --serve nowhere | --serve port",
        "run --trails 3 | Did you mean --trace or --trials",
        "predict --trials 3 | --trials",
        "predict --capacity 20000 | up to capacity 16,384",
        "predict --capacity 2..1000 --batch 1..1000 | 100,000 cells",
        "bench -f many | JMH",
        "bench NoSuchBenchmark | No benchmark matches",
        "fly | fly"
      })
  void badInputIsRefusedWithItsCause(String line, String cause) {
    Cli.run(line).assertRefused(cause);
  }

  @Test
  void aPortInUseIsRefused() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli.run("run --serve " + taken.getLocalPort()).assertRefused("free port");
    }
  }

  @Test
  void anOutputFolderThatCannotBeMadeIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "mine");
    Cli.run("run", "--out", file.resolve("below").toString()).assertRefused("writable folder");
    assertThat(file).hasContent("mine");
  }

  @Test
  void debugAddsTheStackTrace() {
    assertThat(Cli.run("run --batch 0 --debug").err()).contains("\tat org.leafbench");
  }

  @Test
  void outKeepsWhatWasPrinted() throws IOException {
    Cli cli =
        Cli.run(
            "run", "--batch", "25", "--keys", "5k", "--format", "csv", "--out", folder.toString());
    assertThat(cli.out())
        .startsWith(
            "engine,policy,workload,capacity,batch,keys,trials,leaves,fill,fill_min,fill_max,fill_stderr,simulated_fill,expected_fill,limit_fill,bound_fill,keys_per_second,")
        .contains("\nh2,even,batched,48,25,5000,3,");
    assertThat(folder.resolve("results.csv")).hasContent(cli.out());
    assertThat(
            new ObjectMapper()
                .readTree(folder.resolve("results.json").toFile())
                .get("format_version")
                .asInt())
        .isEqualTo(1);
    assertThat(folder.resolve("metrics.prom"))
        .content()
        .contains("leafbench_leaf_fill_ratio{", "hikaricp_connections");
  }

  @Test
  void predictMakesUpNoMeasurement() throws IOException {
    JsonNode row = Cli.run("predict --batch 121 --format json").results().get(0);
    assertThat(row.get("limit_fill").asDouble()).isCloseTo(121 / 240.0, within(1e-9));
    assertThat(List.of("engine", "fill", "leaves", "trials", "simulated_fill", "bound_fill"))
        .allMatch(name -> row.get(name).isNull());
  }

  @Test
  void theTableNamesTheCliffAndFitsATerminal() {
    Cli cli = Cli.run("run --batch 23..26 --keys 20k");
    assertThat(cli.out().replace('\n', ' '))
        .contains(
            "equal h2's, one for one",
            "within the noise",
            "At batch 25 the fill sits on the 50% cliff");
    assertThat(cli.out().lines()).allMatch(line -> line.length() <= 80);
  }

  @Test
  void onATerminalAProgressBarIsDrawnOnStandardError() {
    System.setProperty("leafbench.terminal", "true");
    try {
      Cli cli = Cli.run("run --batch 25 --keys 5k");
      assertThat(cli.err()).containsPattern("\\d+% \\[[=> ]+]");
      assertThat(cli.out()).doesNotContain("\r");
    } finally {
      System.clearProperty("leafbench.terminal");
    }
  }
}
