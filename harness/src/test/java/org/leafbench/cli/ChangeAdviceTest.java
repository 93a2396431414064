package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangeAdviceTest {
  private static final int KEYS = 20_000;

  private static Map<String, JsonNode> advice(String flags) throws IOException {
    Map<String, JsonNode> rows = new LinkedHashMap<>();
    Cli.run("advise --keys 30k --trials 1 --format json " + flags)
        .results()
        .forEach(row -> rows.put(row.get("change").asText(), row));
    return rows;
  }

  private static JsonNode measured(String flags) throws IOException {
    return Cli.run("run --keys 30k --trials 1 --format json " + flags).results().get(0);
  }

  @Test
  void aDescendingPostgresIndexShouldBeTurnedRound() throws IOException {
    Map<String, JsonNode> rows = advice("--engine postgres --workload descending");

    assertThat(rows.keySet()).startsWith("direction").contains("none", "fillfactor:100");
    // The rightmost leaf is left 90% full, and any other is cut in half.
    assertThat(rows.get("direction").get("space_saved").asDouble())
        .isCloseTo(1 - 50.0 / 90, within(0.03));
    assertThat(rows.values()).allMatch(row -> row.get("source").asText().equals("simulated"));
  }

  @Test
  void theEngineAgreesWithWhatAChangeOfTypeIsSaidToGive() throws IOException {
    Map<String, JsonNode> rows = advice("--engine sqlite --workload uuid4 --key text");

    assertThat(rows.keySet()).startsWith("serial");
    assertThat(rows.get("uuid").get("leaves"))
        .isEqualTo(measured("--engine sqlite --workload uuid4").get("leaves"));
    assertThat(rows.get("serial").get("leaves"))
        .isEqualTo(measured("--engine sqlite --workload serial").get("leaves"));
    assertThat(rows.get("time-ordered").get("leaves"))
        .isEqualTo(
            measured("--engine sqlite --workload uuid7:counter=yes --key text").get("leaves"));
  }

  @Test
  void eachColumnIsTriedInFrontAndTurnedRound() {
    String out = Cli.run("advise --engine h2 --workload streams --key int,int --keys 20k").out();

    assertThat(out).contains("column-first:2", "direction:1", "direction:2", "sorted-batches:1000");
  }

  @Test
  void anIndexThatCannotBeBetteredIsLeftAlone() {
    assertThat(Cli.run("advise --engine sqlite --workload serial --keys 20k").out())
        .contains("Leave the index as it is");
  }

  private static String verdict(String flags) throws IOException {
    return Cli.run("advise --format json " + flags).results().at("/0/explanation").asText();
  }

  private static Path trace(Path folder, Stream<?> keys) throws IOException {
    return Files.write(folder.resolve("keys.txt"), keys.map(String::valueOf).toList());
  }

  /** Small trees and one trial are the noisiest case. The sizes span one wave of splits. */
  @Test
  void randomUuidsAreNeverAdvisedASetting(@TempDir Path folder) throws IOException {
    for (int seed = 1; seed <= 50; seed++) {
      int size = seed % 25 == 0 ? KEYS : 2000 + 40 * seed;
      Random random = new Random(seed);
      Path file =
          trace(
              folder,
              Stream.generate(() -> new UUID(random.nextLong(), random.nextLong())).limit(size));
      String generated = "--workload uuid4 --trials 1 --keys " + size + " --seed " + seed;
      for (String keys : List.of(generated, "--trace " + file)) {
        assertThat(verdict("--engine postgres " + keys))
            .as("seed %d, %s", seed, keys)
            .contains("use a bigint sequence")
            .doesNotContain("with the same queries");
      }
    }
  }

  @Test
  void ascendingKeysAreAdvisedFullLeaves(@TempDir Path folder) throws IOException {
    Path file = trace(folder, Stream.iterate(1L << 40, key -> key + 1).limit(KEYS));

    for (String keys : List.of("--workload serial --keys " + KEYS, "--trace " + file)) {
      assertThat(verdict("--engine postgres " + keys))
          .containsPattern("^To save .*fillfactor.* 100");
    }
  }

  @Test
  void rulesByCountTakeNoKey() {
    Cli.run("advise --key uuid").assertRefused("do not apply to rules by count");
  }
}
