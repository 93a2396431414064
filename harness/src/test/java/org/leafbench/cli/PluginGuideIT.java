package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Engine;
import org.leafbench.engine.EngineContract;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;

/** Builds the example of docs/reference/plugins.md, and holds its engine to the contract. */
class PluginGuideIT extends EngineContract {
  private static final Path FOLDER = Path.of("target/plugin-guide").toAbsolutePath();
  private static final Path JAR = FOLDER.resolve("example.jar");

  private Engine engine;

  @BeforeAll
  void buildAsTheGuideSays() throws Exception {
    Files.createDirectories(FOLDER);
    Guide guide = new Guide("reference/plugins.md");
    guide.writeClasses(FOLDER);
    String script =
        guide
            .blocks("sh")
            .get(0)
            .replace("./leafbench", "java -jar harness/target/leafbench.jar")
            .replace("harness/target", "..");
    Cli built = Launched.start(FOLDER, "sh", "-ec", script).finish();
    assertThat(built.status()).as(built.err()).isZero();
    ClassLoader loader =
        new URLClassLoader(new URL[] {JAR.toUri().toURL()}, getClass().getClassLoader());
    engine = new Catalog(loader).engine(Choice.parse("lists")).orElseThrow();
  }

  @Override
  protected Engine engine() {
    return engine;
  }

  @Test
  void thePackagedJarLoadsItsEngineAndItsRule() throws Exception {
    JsonNode rows =
        Launched.leafbench(
                FOLDER,
                ("run --plugin "
                        + JAR.getFileName()
                        + " --engine lists,sim --policy at-key --capacity 20 --batch 2k --keys 2k"
                        + " --format json")
                    .split(" "))
            .finish()
            .results();
    assertThat(rows.at("/0/twin_identical").asBoolean()).isTrue();
    assertThat(rows.at("/1/fill").asDouble()).isEqualTo(1);
    assertThat(rows.at("/1/expected_fill").asDouble()).isEqualTo(1);
  }
}
