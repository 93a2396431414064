package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  @TempDir Path folder;

  @Test
  void benchListsTheBenchmarks() throws Exception {
    assertThat(Launched.leafbench(folder, "bench", "-l").finish().out())
        .contains("H2InsertBench.run", "ReplayBench.replay", "KeyGenerationBench.batched");
  }

  @Test
  void aForkedBenchmarkWritesJmhsJson() throws Exception {
    Cli cli =
        Launched.leafbench(
                folder,
                "bench KeyGenerationBench.batched -p batch=3 -p keys=999 -f 1 -t 2 -wi 0 -i 1 -r 100ms -prof gc -rf json -rff jmh.json"
                    .split(" "))
            .finish();
    assertThat(cli.status()).as(cli.err()).isZero();
    JsonNode result = new ObjectMapper().readTree(folder.resolve("jmh.json").toFile()).get(0);
    assertThat(result.get("forks").asInt()).isEqualTo(1);
    assertThat(result.get("threads").asInt()).isEqualTo(2);
    assertThat(result.at("/params/batch").asText()).isEqualTo("3");
    assertThat(result.get("secondaryMetrics").has("gc.alloc.rate")).isTrue();
  }

  @Test
  void aStoppedRunRemovesItsFiles() throws Exception {
    try (Launched run =
        Launched.leafbench(folder, "run", "--engine", "h2-file", "--trials", "1000")) {
      Launched.await("the database", () -> scratchFolders() == 1);
      run.process().destroy();
      assertThat(run.finish().err()).contains("0 of 7 cells are done");
      assertThat(scratchFolders()).isZero();
    }
  }

  private long scratchFolders() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().startsWith("leafbench-")).count();
    }
  }
}
