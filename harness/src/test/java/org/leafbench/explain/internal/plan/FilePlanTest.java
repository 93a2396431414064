package org.leafbench.explain.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.cli.Cli;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Sql;
import org.leafbench.engine.h2.H2Files;
import org.leafbench.engine.sqlite.SqliteFile;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.view.ReportView;
import org.leafbench.run.Catalog;
import org.leafbench.run.Checkup;
import org.leafbench.simulator.internal.cost.Metering;

/** The plan for SQLite and H2 files, and the command's forms. */
class FilePlanTest {
  private static final String ODD = "jobs\n'; DROP TABLE jobs; --<b>";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Path bloated;

  @BeforeAll
  static void makeBloatedFile() throws Exception {
    bloated = shared.resolve("jobs.db");
    new SqliteFile(bloated)
        .run(
            "CREATE TABLE jobs (id INTEGER PRIMARY KEY, at INT NOT NULL, body TEXT)",
            "CREATE INDEX \"" + ODD + "\" ON jobs (at)",
            "CREATE TABLE tiny (id INTEGER PRIMARY KEY)",
            "INSERT INTO jobs SELECT value, value, printf('%.400c', 'x') FROM "
                + SqliteFile.series(12_000),
            "UPDATE jobs SET body = ''");
  }

  @Test
  void theScriptGivesWhatItPromisesAndThenNothingIsWorthDoing() throws Exception {
    Path copy = Files.copy(bloated, folder.resolve("copy.db"));
    Planned plan = Planned.of(copy.toString());
    String script = Planned.run(copy.toString(), "sql", "--min-gain", "0").out();
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + copy);
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(script);
      assertThat(Sql.number(connection, "SELECT count(*) FROM jobs")).isEqualTo(12_000);
    }

    assertThat(script.lines().filter(line -> !line.isEmpty() && !line.startsWith("-- ")))
        .containsExactly("VACUUM;");
    assertThat(Files.size(bloated) - Files.size(copy))
        .isCloseTo(plan.promised(), withinPercentage(5));
    assertThat(Cli.run("explain", copy.toString()).out())
        .startsWith("Nothing here is worth doing.");
  }

  @Test
  void aPlanFitsAScreenAndOpensAgainInEveryForm() {
    String out = folder.resolve("out").toString();
    Cli first = Cli.run("explain", bloated.toString(), "--out", out);

    assertThat(first.status()).as(first.err()).isZero();
    assertThat(first.out().lines()).hasSizeLessThan(25).allMatch(line -> line.length() <= 80);
    assertThat(Cli.run("report", out).out()).isEqualTo(first.out());
    assertThat(Cli.run("report", out, "--format", "sql").out()).contains("\nVACUUM;\n");
    assertThat(folder.resolve("out/results.csv"))
        .hasContent(Cli.run("report", out, "--format", "csv").out());
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("<code>VACUUM;</code>", "What is wrong")
        .doesNotContain("database_plan");
    assertThat(folder.resolve("out/metrics.prom"))
        .content()
        .containsPattern("leafbench_plan_lasting_gain_bytes [1-9]")
        .containsPattern(
            "leafbench_index_lasting_gain_bytes\\{engine=\"sqlite\",index=\"jobs\".* [1-9]");
    Cli.run("report", out, out).assertRefused("cannot be merged");
  }

  @Test
  void aSavedPlanThatIsNotWholeIsRefused() throws IOException {
    String json =
        Planned.of(bloated.toString()).command().out().replace("\"action\" :", "\"lost\" :");
    Path file = Files.writeString(folder.resolve("plan.json"), json);
    Cli.run("report", file.toString()).assertRefused("database_plan is not whole");
  }

  @ParameterizedTest
  @ValueSource(strings = {"explain", "inspect"})
  void moreToGainThanTheLimitIsStatusThree(String command) {
    Cli above = Cli.run(command, bloated.toString(), "--fail-above", "1MiB");

    assertThat(above.status()).isEqualTo(3);
    assertThat(above.out()).isNotEmpty();
    assertThat(above.err()).contains("above --fail-above 1MiB");
    assertThat(Cli.run(command, bloated.toString(), "--fail-above", "10MiB").status()).isZero();
    Cli.run(command, bloated.toString(), "--fail-above", "lots").assertRefused("not a size");
  }

  @Test
  void onlyAPlanIsAScript() {
    Cli.run("inspect", bloated.toString(), "--format", "sql").assertRefused("only explain");
    Cli.run("run", "--format", "sql").assertRefused("only explain");
  }

  @Test
  void aTestCanGuardASchemaThroughTheLibrary() throws SQLException {
    Checkup checkup = Checkup.of(bloated.toString());

    assertThat(checkup.lastingGainBytes()).isGreaterThan(4 << 20);
    assertThat(checkup.toString()).isEqualTo(Cli.run("explain", bloated.toString()).out());
    assertThat(checkup.script()).contains("\nVACUUM;\n");
    assertThat(Checkup.of(bloated.toString(), 1L << 30).lastingGainBytes()).isZero();
  }

  @Test
  void aStopKeepsWhatThereIs() throws Exception {
    JdbcUrl url = Catalog.standard().locate(bloated.toString());
    Question question =
        new Question(
            new Selection(List.of(), List.of(), List.of()),
            null,
            List.of(0.0),
            null,
            null,
            Question.MOST_ROWS,
            null,
            Duration.ofHours(1),
            Metering.NONE);
    Explainer explainer = new Explainer(Catalog.standard().engineFor(url), url, question);
    Report report = explainer.explain(share -> {}, explainer::cancel);

    assertThat(report.failures())
        .singleElement()
        .asString()
        .contains("stopped after measuring 3 of 3");
    assertThat(ReportView.of(report).table(report))
        .startsWith("Nothing that could be judged")
        .contains("was not explained:\n- the whole file, with ");
  }

  @Test
  void whereVacuumIsNoHelpACoveredIndexAndADigestAre() throws Exception {
    String digest = "printf('%016x%016x%016x', value * 2654435761 % 4294967291, value, value)";
    SqliteFile file =
        new SqliteFile(folder.resolve("store.db"))
            .run(
                "CREATE TABLE chunk (id INTEGER PRIMARY KEY, digest TEXT NOT NULL)",
                "CREATE UNIQUE INDEX chunk_digest ON chunk (digest)",
                "CREATE TABLE part (file INTEGER NOT NULL, pos INTEGER NOT NULL)",
                "CREATE INDEX part_file ON part (file)",
                "CREATE UNIQUE INDEX part_file_pos ON part (file, pos)",
                "INSERT INTO chunk SELECT value, " + digest + " FROM " + SqliteFile.series(20_000),
                "INSERT INTO part SELECT value / 20, value % 20 FROM " + SqliteFile.series(20_000));
    Planned plan = Planned.of(file.path().toString(), "--min-gain", "100KiB");
    long asText = Files.size(file.run("VACUUM").path());
    long asBytes = Files.size(file.run("UPDATE chunk SET digest = unhex(digest)", "VACUUM").path());

    assertThat(plan.steps()).isEmpty();
    assertThat(plan.entry("left_alone", "the whole file").get("text").asText())
        .contains("does not pay");
    assertThat(plan.paragraphs("cautions"))
        .containsPattern("^part_file on part .* is covered by part_file_pos");
    assertThat(plan.entry("redesigns", "chunk_digest on chunk").get("bytes").asLong())
        .isCloseTo(asText - asBytes, withinPercentage(10));
  }

  @Test
  void aLogThatAReaderPinsIsNamed() throws Exception {
    String file = folder.resolve("live.db").toString();
    try (Connection writer =
            DriverManager.getConnection(
                "jdbc:sqlite:" + file + "?journal_mode=WAL&synchronous=OFF");
        Connection reader = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = writer.createStatement()) {
      statement.execute(
          "CREATE TABLE posts AS SELECT zeroblob(1000) AS body, 0 AS likes FROM "
              + SqliteFile.series(1000));
      reader.setAutoCommit(false);
      Sql.number(reader, "SELECT count(*) FROM posts");
      for (int round = 0; round < 6; round++) {
        statement.execute("UPDATE posts SET likes = likes + 1");
      }

      assertThat(Planned.of(file).paragraphs("obstacles"))
          .contains("live.db-wal", "reader", "wal_checkpoint(TRUNCATE)");
      assertThat(Cli.run("explain", file).out()).startsWith("No rebuild would help here");
      assertThat(Cli.run("inspect", file).err()).contains("live.db-wal");
    }
  }

  @Test
  void anH2FilesDeadChunksAreNamedAndCompactedAway() throws Exception {
    String url = "jdbc:h2:" + folder.resolve("app") + ";MAX_COMPACT_TIME=0";
    Path file = folder.resolve("app.mv.db");
    List<String> writes =
        new ArrayList<>(
            List.of(
                "CREATE TABLE t (id INT PRIMARY KEY, n INT, body VARCHAR)",
                "INSERT INTO t SELECT x, 0, SPACE(200) FROM SYSTEM_RANGE(1, 3000)"));
    for (int round = 0; round < 8; round++) {
      writes.addAll(List.of("UPDATE t SET n = n + 1", "CHECKPOINT"));
    }
    H2Files.execute(url, writes.toArray(String[]::new));
    Planned plan = Planned.of(file.toString());
    long before = Files.size(file);
    H2Files.execute(url, plan.statements().toArray(String[]::new));

    assertThat(plan.paragraphs("obstacles")).contains("dead chunks");
    assertThat(plan.statements()).containsExactly("SHUTDOWN COMPACT;");
    assertThat(before - Files.size(file)).isCloseTo(plan.promised(), withinPercentage(5));
  }
}
