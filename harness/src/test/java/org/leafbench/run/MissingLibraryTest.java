package org.leafbench.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.reports.Report;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;

/** Uses leafbench as a library, in a class loader that lacks an optional dependency. */
class MissingLibraryTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "h2, com.h2database:h2, h2 h2-file mvstore h2-patched, jdbc:h2:mem:absent",
    "sqlite-jdbc, org.xerial:sqlite-jdbc, sqlite, jdbc:sqlite::memory:",
    "postgresql, org.postgresql:postgresql, postgres, jdbc:postgresql://SERVER/db",
    "mariadb-java-client, org.mariadb.jdbc:mariadb-java-client, mariadb mysql,"
        + " jdbc:mariadb://SERVER/db",
    "HikariCP, com.zaxxer:HikariCP, h2 h2-file h2-patched sqlite postgres mariadb mysql,",
    "asm|asm-tree, org.ow2.asm:asm-tree, h2-patched,"
  })
  void theErrorNamesTheArtifact(String jars, String artifact, String engines, String inspected)
      throws Exception {
    try (URLClassLoader loader = without(jars);
        ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      BiFunction<String, String, String> program = programIn(loader);
      String server = "127.0.0.1:" + silent.getLocalPort();
      for (String engine : engines.split(" ")) {
        for (String action : List.of("plan", "open")) {
          assertThat(program.apply(action, engine + " " + server))
              .startsWith("refused: The engine " + engine + " needs " + artifact + ",");
        }
      }
      if (inspected != null) {
        assertThat(program.apply("inspect", inspected.replace("SERVER", server)))
            .startsWith("refused: ")
            .contains(artifact);
      }
    }
  }

  @Test
  void simulationsNeedNoneOfThem() throws Exception {
    try (URLClassLoader loader =
        without(
            "h2|sqlite-jdbc|postgresql|mariadb-java-client|HikariCP|asm|asm-tree|picocli"
                + "|progressbar|jmh-core")) {
      assertThat(programIn(loader).apply("simulate", "even,h2,sqlite,postgres,innodb"))
          .isEqualTo("5 results, failures []");
    }
  }

  @Test
  void inspectNeedsNoPool() throws Exception {
    Path empty = Files.createFile(folder.resolve("empty.db"));
    try (URLClassLoader loader = without("HikariCP")) {
      // DriverManager finds drivers by itself only in the application's class loader.
      Class.forName("org.sqlite.JDBC", true, loader);
      assertThat(programIn(loader).apply("inspect", empty.toString()))
          .isEqualTo("0 results, failures []");
    }
  }

  private static URLClassLoader without(String jars) throws Exception {
    List<URL> kept = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!new File(entry).getName().matches("(" + jars + ")-\\d.*\\.jar")) {
        kept.add(new File(entry).toURI().toURL());
      }
    }
    return new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  @SuppressWarnings("unchecked")
  private static BiFunction<String, String, String> programIn(ClassLoader loader) throws Exception {
    return (BiFunction<String, String, String>)
        loader.loadClass(Program.class.getName()).getConstructor().newInstance();
  }

  /** A user's program. It speaks in strings, since it shares no class of ours with the test. */
  public static final class Program implements BiFunction<String, String, String> {
    private final Catalog catalog = Catalog.standard();

    @Override
    public String apply(String action, String subject) {
      try {
        return switch (action) {
          case "inspect" ->
              outcome(new Inspection(catalog, catalog.locate(subject), null, null).read(false));
          case "simulate" -> simulate(subject);
          default -> start(action, subject.split(" ", -1));
        };
      } catch (BadInputException e) {
        return "refused: " + e.getMessage();
      } catch (SQLException | InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }

    private String start(String action, String[] engineAndServer) throws SQLException {
      Choice choice = Choice.parse(engineAndServer[0]);
      var engine = catalog.engine(choice).orElseThrow();
      List<JdbcUrl> urls =
          engine.flags().contains(Engine.Flag.URL)
              ? List.of(
                  new JdbcUrl(
                      engine.urlPrefix().orElseThrow() + "//" + engineAndServer[1] + "/db", null))
              : List.of();
      if (action.equals("plan")) {
        new Planner(catalog).engines(choice.toString()).urls(urls).keys("1000").run();
      } else {
        Settings settings = new Settings(choice);
        engine.open(urls.isEmpty() ? settings : settings.withUrl(urls.get(0))).close();
      }
      return "started";
    }

    private String simulate(String policies) throws SQLException, InterruptedException {
      Plan plan =
          new Planner(catalog)
              .engines("sim")
              .policies(policies)
              .workloads("uuid4")
              .keys("1000")
              .trials("1")
              .run();
      try (Runner runner = new Runner(plan, 1, new SimpleMeterRegistry())) {
        return outcome(runner.run(new RunListener() {}));
      }
    }

    private static String outcome(Report report) {
      return report.results().size() + " results, failures " + report.failures();
    }
  }
}
