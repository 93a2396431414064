package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A trace's real values on their way from the file to an engine and its twin. */
class TraceKeysTest {
  @TempDir Path folder;

  private String trace(List<String> lines) throws IOException {
    return " --trace " + Files.write(folder.resolve("keys.txt"), lines);
  }

  private static List<String> uuids() {
    Random random = new Random(3);
    return Stream.generate(() -> new UUID(random.nextLong(), random.nextLong()).toString())
        .limit(3000)
        .toList();
  }

  @Test
  void anEngineGetsTheOwnTypeAndARuleByCountTheRanks() throws IOException {
    Cli cli = Cli.run("run --engine sqlite,sim --format json" + trace(uuids()));
    assertThat(cli.results().findValuesAsText("key")).containsExactly("uuid", "rank");
    assertThat(cli.err()).contains("--key 'uuid' --index-kind primary").doesNotContain("caution");
  }

  @Test
  void uuidsAsTextTakeAboutTwiceTheLeaves() throws IOException {
    JsonNode rows =
        Cli.run(
                "run --engine sqlite --key binary(16) --key char(36) --format json"
                    + trace(uuids()))
            .results();
    // With its header and pointer, an entry takes 21 bytes or 41.
    assertThat(rows.at("/1/leaves").asDouble() / rows.at("/0/leaves").asDouble())
        .isBetween(1.7, 2.2);
  }

  @Test
  void aKeyOfTextNeedsNoOtherFlagForAColumnOfMostlyNumbers() throws IOException {
    String trace = trace(List.of("10", "9", "8", "n/a"));
    assertThat(Cli.run("run --engine sqlite --key text --format json" + trace).results())
        .hasSize(1);
    Cli.run("run --engine sqlite --key int" + trace).assertRefused("line 4: 'n/a'");
  }

  @Test
  void aDuplicateIsRefusedUnderAUniqueIndex() throws IOException {
    Cli.run("run --engine sqlite --index-kind unique" + trace(List.of("a", "b", "a")))
        .assertRefused("keys.txt: line 3: its key repeats");
  }

  @Test
  void otherValuesInTheSameOrderAreAnotherPlan() throws IOException {
    String run = "run --engine sqlite --out " + folder.resolve("out");
    assertThat(Cli.run(run + trace(List.of("a", "b"))).status()).isZero();
    assertThat(Cli.run(run + " --resume" + trace(List.of("a", "b"))).status()).isZero();
    Cli.run(run + " --resume" + trace(List.of("a", "bb"))).assertRefused("another plan");
  }

  @Test
  void anEngineThatCannotPutNullsLastSaysSo() throws IOException {
    String run = "run --engine sqlite" + trace(List.of("1", "NULL", "2"));
    assertThat(Cli.run(run + " --nulls last").err()).contains("sorts nulls first");
    assertThat(Cli.run(run + " --nulls first").err()).doesNotContain("sorts nulls");
  }

  @Test
  void aTracesOwnDeletesReachTheTreeAndTheFingerprint() throws IOException {
    String run = "run --engine sim --operations op --format json --out " + folder.resolve("out");
    JsonNode row = Cli.run(run + trace(List.of("op,id", "I,1", "I,2", "D,1"))).results().get(0);
    assertThat(row.get("churn").asText()).isEqualTo("operations");
    assertThat(row.get("live_keys").asInt()).isOne();
    Cli.run(run + " --resume" + trace(List.of("op,id", "I,1", "I,2", "D,2")))
        .assertRefused("another plan");
  }

  @Test
  void aChurnDeletesFromATraceOfInserts() throws IOException {
    Cli cli = Cli.run("run --engine sim --churn window:500 --format json" + trace(uuids()));
    assertThat(cli.results().at("/0/live_keys").asInt()).isEqualTo(500);
  }
}
