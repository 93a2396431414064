package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Server;

class ServersIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --engine postgres | needs one --url",
        "run --url jdbc:postgresql://127.0.0.1/x | --url does not apply to h2",
        "run --engine postgres --url jdbc:mariadb://127.0.0.1/x | none of the chosen servers",
        "run --engine postgres --url jdbc:oracle:x | jdbc:postgresql:",
        "run --engine postgres:fillfactor=5 --url jdbc:postgresql://127.0.0.1/x | from 10 to 100",
        "run --engine sqlite:page-size=3000 | power of two",
        "run --engine sim --writers 2 | --writers does not apply",
        "run --plugin nowhere.jar | does not exist",
        "predict --policy innodb | beyond one leaf",
        "run --urll jdbc:postgresql://127.0.0.1/x?password=s3cret | password=***",
        "run --password s3cret | LEAFBENCH_PASSWORD"
      })
  void badInputIsRefusedBeforeAnyConnection(String line, String cause) {
    Cli cli = Cli.run(line);
    cli.assertRefused(cause);
    assertThat(cli.err()).doesNotContain("s3cret");
  }

  @ParameterizedTest
  @EnumSource(Server.class)
  void eightWritersCountEveryKey(Server server) throws IOException {
    Cli cli =
        Cli.run(
            "run --engine h2,sqlite,"
                + server.engine()
                + " --url "
                + server.url()
                + " --writers 8 --commit-keys 1 --batch 40 --keys 40k --trials 1 --format json");
    assertThat(cli.err()).contains("sqlite has one writer");
    assertThat(cli.results()).hasSize(3);
    for (JsonNode row : cli.results()) {
      boolean alone = row.get("engine").asText().equals("sqlite");
      assertThat(
              row.get("histogram").properties().stream()
                  .mapToDouble(size -> Integer.parseInt(size.getKey()) * size.getValue().asDouble())
                  .sum())
          .isEqualTo(40_000);
      assertThat(row.get("writers").asInt()).isEqualTo(alone ? 1 : 8);
      assertThat(row.get("lock_waits").isNull()).isEqualTo(alone);
      assertThat(row.get("latency_p99_seconds").asDouble())
          .isGreaterThanOrEqualTo(row.get("latency_p50_seconds").asDouble())
          .isPositive();
    }
  }

  @Test
  void optionsChangeTheResultAndTheTwinWithIt() throws IOException {
    JsonNode rows =
        Cli.run(
                "run --engine postgres:fillfactor=70,sqlite:page-size=8192 --url "
                    + Server.POSTGRES.url()
                    + " --batch 40k --keys 40k --trials 1 --format json")
            .results();
    assertThat(rows.at("/0/fill").asDouble()).isCloseTo(0.7, within(0.01));
    assertThat(rows.at("/0/expected_fill")).isEqualTo(rows.at("/0/fill"));
    assertThat(rows.at("/1/capacity").asInt()).isEqualTo(584);
    assertThat(rows.findValuesAsText("twin_identical")).containsExactly("true", "true");
  }

  @Test
  void aTreeLargerThanInnoDbsBufferPoolIsReadWhole() throws Exception {
    long pool = Server.MARIADB.number("SELECT @@innodb_buffer_pool_size");
    JsonNode row =
        Cli.run(
                "run --engine mariadb --url "
                    + Server.MARIADB.url()
                    + " --row-bytes 1000 --batch 100 --trials 1 --checkpoints 1 --format json"
                    + " --keys "
                    + pool / 500)
            .results()
            .get(0);
    assertThat(row.get("leaves").asDouble() * 16_384).isGreaterThan(2.0 * pool);
  }

  @ParameterizedTest
  @EnumSource(Server.class)
  void aWrongPasswordIsNamedOnceAndKeptNowhere(Server server) throws IOException {
    Cli cli =
        Cli.run(
            "run --engine sim,"
                + server.engine()
                + " --url "
                + server.url()
                + "&password=s3cret --keys 1k --debug --out "
                + folder);
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err())
        .containsOnlyOnce("leafbench: failed")
        .contains("Check the user", "7 of 14 cells");
    assertThat(cli.out() + cli.err()).doesNotContain("s3cret");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.toList())
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content().doesNotContain("s3cret"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres,postgresql", "mariadb,mariadb"})
  void aRefusedConnectionKeepsTheOtherEnginesResults(String names) throws IOException {
    String[] name = names.split(",");
    Cli cli =
        Cli.run(
            "run --engine sim,"
                + name[0]
                + " --url jdbc:"
                + name[1]
                + "://127.0.0.1:"
                + Launched.freePort()
                + "/x --keys 1k");
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("Cannot connect to", "refused");
    assertThat(cli.out()).startsWith("sim:");
  }

  @ParameterizedTest
  @EnumSource(Server.class)
  void aServerThatDiesIsReportedWithTheTableItKept(Server server) throws Exception {
    try (Relay relay = new Relay(server.url());
        Launched run = startLongRun(server, relay.url())) {
      relay.die();
      Cli cli = run.finish();
      assertThat(cli.status()).isEqualTo(1);
      assertThat(cli.out()).startsWith("sim:");
      assertThat(cli.err()).contains("The server stopped answering", "50 of 100 cells");
      for (String table : server.scratchTables()) {
        assertThat(cli.err()).contains("DROP TABLE " + table);
        server.execute("DROP TABLE " + table);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Server.class)
  void aStoppedRunDropsItsTables(Server server) throws Exception {
    try (Launched run = startLongRun(server, server.url())) {
      run.process().destroy();
      assertThat(run.finish().err()).contains("50 of 100 cells").doesNotContain("failed");
      assertThat(server.scratchTables()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(Server.class)
  void aMissingRightGetsTheSqlThatMendsIt(Server server) throws Exception {
    boolean postgres = server == Server.POSTGRES;
    String account = postgres ? "plain" : "plain@'127.0.0.1'";
    server.execute(
        "CREATE USER "
            + account
            + (postgres ? " PASSWORD '" : " IDENTIFIED BY '")
            + Server.password()
            + "'");
    try {
      if (!postgres) {
        server.execute("GRANT CREATE ON leafbench.* TO " + account);
      }
      String line =
          "run --batch 9 --keys 900 --engine "
              + server.engine()
              + " --url "
              + server.url().replace("user=leafbench", "user=plain");
      for (int mended = 0; mended < (postgres ? 1 : 2); mended++) {
        Matcher cure = Pattern.compile("run: (.*);").matcher(Cli.run(line).err());
        assertThat(cure.find()).isTrue();
        server.execute(cure.group(1));
      }
      assertThat(Cli.run(line).status()).isZero();
    } finally {
      server.execute("DROP USER " + account);
    }
  }

  /** Returns once a server cell is well under way. */
  private Launched startLongRun(Server server, String url) throws Exception {
    Launched run =
        Launched.leafbench(
            folder,
            "run",
            "--engine",
            "sim," + server.engine(),
            "--url",
            url,
            "--batch",
            "501..550",
            "--keys",
            "2M",
            "--threads",
            "1");
    Launched.await(
        "a growing table",
        () -> {
          try {
            List<String> tables = server.scratchTables();
            return !tables.isEmpty()
                && server.number("SELECT COUNT(*) FROM " + tables.get(0)) > 5000;
          } catch (SQLException droppedMeanwhile) {
            return false;
          }
        });
    return run;
  }
}
