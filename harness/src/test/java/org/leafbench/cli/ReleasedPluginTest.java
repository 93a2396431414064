package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.Release;

/** Compiles a plug-in against each release's classes alone, and loads it into today's. */
@ParameterizedClass
@MethodSource("org.leafbench.Release#all")
class ReleasedPluginTest {
  private static final String SOURCES = "../released/plugin";

  @TempDir static Path folder;

  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();

  @Parameter Release release;

  @BeforeParameterizedClassInvocation
  static void compileAgainst(Release release) {
    String classes = folder.resolve(release.commit()).toString();
    String libraries = String.join(File.pathSeparator, Release.libraries());
    tool(
        "javac",
        "-proc:none",
        "-cp",
        release.classes() + File.pathSeparator + libraries,
        "-d",
        classes,
        SOURCES + "/ReleasedEngine.java",
        SOURCES + "/ReleasedPolicy.java");
    tool("jar", "cf", jar(release), "-C", classes, ".", "-C", SOURCES, "META-INF");
  }

  @AfterEach
  void forgetThePlugin() {
    Thread.currentThread().setContextClassLoader(loader);
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private static String jar(Release release) {
    return folder.resolve(release.commit() + ".jar").toString();
  }

  private Cli run(String line) {
    return Cli.run(
        Stream.concat(
                Arrays.stream(line.split(" ")),
                Stream.of("--format", "json", "--plugin", jar(release)))
            .toArray(String[]::new));
  }

  @Test
  void itsEngineIsMeasured() throws IOException {
    JsonNode cell = run("run --engine released --row-bytes 8 --batch 5 --keys 1k").results().get(0);

    assertThat(cell.get("leaves").asDouble()).isEqualTo(100);
    assertThat(cell.get("fill").asDouble()).isEqualTo(0.5);
  }

  @Test
  void itsEngineHasNoCostAndSaysWhy() throws IOException {
    JsonNode cell =
        run("run --engine released --batch 5 --keys 1k --checkpoint-keys 100 --cache 1MiB")
            .results()
            .get(0);

    assertThat(cell.get("leaves").asDouble()).isEqualTo(100);
    assertThat(Stream.of("page_writes", "page_reads", "log_bytes").map(cell::get))
        .allMatch(JsonNode::isNull);
    assertThat(cell.get("cost_note").asText()).contains("does not tell which pages");
  }

  @Test
  void itsEngineIsRefusedByNameForDeletes() {
    run("run --engine mvstore,released --churn random:0.5 --keys 1k")
        .assertRefused("The engine released takes only inserts");
  }

  @Test
  void itsEngineInspects() throws IOException {
    JsonNode index = run("inspect --url jdbc:released:anything").results().get(0);

    assertThat(index.get("entries").asLong()).isEqualTo(1000);
    assertThat(index.get("leaf_bytes").asLong()).isEqualTo(100_000);
    assertThat(index.get("reclaimable_bytes").asLong()).isEqualTo(50_000 + 3000);
  }

  @Test
  void itsRulesOfEveryKindAreSimulated() throws IOException {
    JsonNode cells =
        run("run --engine sim --policy released:key,released:batch,released:neighbour"
                + " --workload ascending --capacity 20 --keys 1k")
            .results();

    assertThat(cells).hasSize(3).allMatch(cell -> cell.get("leaves").asDouble() == 50);
  }

  @Test
  void itsRulesThatActAtAnOverflowRunInsideH2() throws IOException {
    JsonNode cells =
        run("run --engine h2-patched --policy released:key,released:batch --workload ascending"
                + " --batch 10 --keys 960 --trials 1")
            .results();

    assertThat(cells).hasSize(2).allMatch(cell -> cell.get("leaves").asDouble() == 20);
  }
}
