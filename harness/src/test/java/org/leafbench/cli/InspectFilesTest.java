package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Sql;

class InspectFilesTest {
  @TempDir Path folder;

  static void execute(String url, String... statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  static JsonNode index(JsonNode rows, String name) {
    return rows.valueStream()
        .filter(row -> row.get("index").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private String sqlite() throws SQLException {
    String url = "jdbc:sqlite:" + folder.resolve("my app.db");
    execute(
        url,
        "CREATE TABLE \"Größe's\" (id INTEGER PRIMARY KEY, a INT, b TEXT)",
        "CREATE INDEX \"=by \"\"a\"\"\" ON \"Größe's\" (a, b)",
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 50000) INSERT"
            + " INTO \"Größe's\" SELECT i, i * 7919 % 50021, 'row' || i FROM n",
        "DELETE FROM \"Größe's\" WHERE id % 2 = 0",
        "CREATE TABLE empty (id TEXT PRIMARY KEY) WITHOUT ROWID",
        "CREATE VIRTUAL TABLE boxes USING rtree(id, low, high)");
    return url;
  }

  @Test
  void sqliteIsReadUnchangedAndAgreesWithDbstatAndVacuum() throws Exception {
    String url = sqlite();
    byte[] before = Files.readAllBytes(folder.resolve("my app.db"));
    Cli cli = Cli.run("inspect", "--url", url + "?journal_mode=WAL", "--format", "json");
    assertThat(folder.resolve("my app.db")).hasBinaryContent(before);
    assertThat(folder.toFile().list()).hasSize(1);
    assertThat(cli.err()).contains("skipped main.boxes");
    JsonNode table = index(cli.results(), "Größe's");
    assertThat(table.get("entries").asInt()).isEqualTo(25_000);
    assertThat(index(cli.results(), "empty").get("fill").asDouble()).isZero();
    assertThat(cli.results().findValues("reclaimable_bytes"))
        .map(JsonNode::asLong)
        .isSortedAccordingTo(Comparator.reverseOrder());
    long leaves = sqliteLeaves(url);
    assertThat(table.get("leaves").asLong()).isEqualTo(leaves);
    execute(url, "VACUUM");
    assertThat(table.get("reclaimable_bytes").asLong())
        .isCloseTo((leaves - sqliteLeaves(url)) * 4096, within(2 * 4096L));
  }

  private static long sqliteLeaves(String url) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      return Sql.number(
          connection,
          "SELECT COUNT(*) FROM dbstat WHERE pagetype = 'leaf' AND name = ?",
          "Größe's");
    }
  }

  @Test
  void namesAreMatchedAsSqlWouldAndStayText() throws Exception {
    String url = sqlite();
    assertThat(
            Cli.run("inspect", "--url", url, "--table", "main.\"größe's\"", "--format", "json")
                .results())
        .hasSize(2);
    assertThat(Cli.run("inspect", "--url", url, "--index", "=by \"a\"", "--format", "csv").out())
        .contains(",\"'=by \"\"a\"\"\",");
    Cli.run("inspect", "--url", url, "--table", "x'; DROP TABLE empty; --")
        .assertRefused("Names include: ");
  }

  @Test
  void h2IsReadUnchangedAndItsShapesAreTold() throws Exception {
    String url = "jdbc:h2:" + folder.resolve("app") + ";USER=sa;PASSWORD=s3cret";
    execute(
        url,
        "CREATE SCHEMA \"Läger\"",
        "CREATE TABLE \"Läger\".\"Items\" (id BIGINT PRIMARY KEY, a INT)",
        "CREATE INDEX \"byA\" ON \"Läger\".\"Items\" (a)",
        "CALL RAND(1)",
        "INSERT INTO \"Läger\".\"Items\" SELECT x, RAND() * 1e9 FROM SYSTEM_RANGE(1, 24000)",
        "CREATE TABLE places (g GEOMETRY)",
        "CREATE SPATIAL INDEX ON places (g)");
    byte[] before = Files.readAllBytes(folder.resolve("app.mv.db"));
    Cli cli = Cli.run("inspect", "--url", url + ";INIT=DROP ALL OBJECTS", "--format", "json");
    assertThat(folder.resolve("app.mv.db")).hasBinaryContent(before);
    assertThat(folder.toFile().list()).hasSize(1);
    assertThat(cli.out()).doesNotContain("s3cret");
    assertThat(cli.err()).contains("a spatial index");
    assertThat(cli.results().at("/0/leaves").asInt()).isEqualTo(999);
    assertThat(cli.results().at("/0/shape").asText()).isEqualTo("half-full");
    assertThat(index(cli.results(), "byA").get("shape").asText()).isEqualTo("spread");
    assertThat(index(cli.results(), "PLACES").get("shape").isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdbc:sqlite:", "jdbc:h2:"})
  void aMissingFileIsNotCreated(String prefix) {
    Cli.run("inspect", "--url", prefix + folder.resolve("none")).assertRefused("There is no file");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void rowsThatFillHalfALeafEachPromiseNoGainAndFreePagesAreNamed() throws Exception {
    String url = "jdbc:sqlite:" + folder.resolve("wide.db");
    execute(
        url,
        "CREATE TABLE docs AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT"
            + " 200) SELECT zeroblob(2100) FROM n",
        "CREATE TABLE gone (id INT)",
        "DROP TABLE gone");

    Cli cli = Cli.run("inspect", "--url", url, "--format", "json");

    assertThat(cli.results().at("/0/leaves").asInt()).isEqualTo(200);
    assertThat(cli.results().at("/0/reclaimable_bytes").asInt()).isZero();
    assertThat(cli.results().at("/0/shape").isNull()).isTrue();
    assertThat(cli.err()).contains("1 free pages, 4 KiB");
  }

  @Test
  void inspectingAgainKeepsTheEarlierReadingToCompareWith() throws Exception {
    String url = sqlite();
    String out = folder.resolve("out").toString();
    long before =
        index(
                Cli.run("inspect", "--url", url, "--out", out, "--format", "json").results(),
                "Größe's")
            .get("leaf_bytes")
            .asLong();
    execute(url, "VACUUM");
    Cli.run("inspect", "--url", url, "--out", out);

    JsonNode change =
        Cli.run("report", "--compare", out + "/previous.json", out, "--format", "json")
            .results()
            .valueStream()
            .filter(row -> row.get("before").asText().equals("Größe's"))
            .findFirst()
            .orElseThrow();

    assertThat(change.get("before_leaf_bytes").asLong()).isEqualTo(before);
    assertThat(change.get("after_leaf_bytes").asLong())
        .isEqualTo(4096 * sqliteLeaves(url))
        .isLessThan(before);
  }
}
