package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainCommandTest {
  private static final String INDEX = "by $a's";

  @TempDir static Path shared;
  private static String file;

  @TempDir Path folder;

  @BeforeAll
  static void makeDatabase() throws SQLException {
    file = shared.resolve("my app.db").toString();
    InspectFilesTest.execute(
        "jdbc:sqlite:" + file,
        "CREATE TABLE jobs (id INTEGER PRIMARY KEY, a INT)",
        "CREATE INDEX \"" + INDEX + "\" ON jobs (a)",
        "CREATE TABLE tiny (id INTEGER PRIMARY KEY)",
        "INSERT INTO tiny VALUES (1)",
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 8000) INSERT INTO"
            + " jobs SELECT i, -i FROM n");
  }

  private static Cli explain(String... more) {
    return Cli.run(
        Stream.concat(Stream.of("explain", file, "--index", INDEX), Stream.of(more))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --grow     | lots                  | --grow: 'lots' is not a growth
          --grow     | 15                    | Write it like 15% or 0.15
          --grow     | -5%                   | --grow: '-5%'
          --grow     | 15%,                  | --grow: ''
          --churn    | often                 | often
          --churn    | random:2              | --churn
          --churn    | random:0.1,random:0.2 | one --churn
          --traffic  | busy                  | growing
          --observe  | 0                     | --observe: the two readings must be from 1s to 24h
          --observe  | 25h                   | from 1s to 24h apart, not 25h
          --observe  | soon                  | --observe: 'soon' is not a time
          --max-rows | many                  | --max-rows
          --max-rows | 5                     | --max-rows
          --max-rows | 1e10                  | --max-rows
          """)
  void aBadValueIsRefusedBeforeAnythingIsSaved(String flag, String value, String cause) {
    explain(flag, value, "--out", folder.resolve("out").toString()).assertRefused(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anIndexThatIsMissingIsRefusedWithTheChoices() {
    Cli.run("explain", file, "--index", "nope").assertRefused("Names include: " + INDEX);
    explain("--table", "tiny").assertRefused("matches no index");
  }

  @Test
  void theAnswerFitsAScreenAndOpensAgainInEveryForm() {
    String out = folder.resolve("out").toString();
    Cli first = explain("--out", out);

    assertThat(first.status()).as(first.err()).isZero();
    // A statement stays on one line, however long, and a safe script is as long as it must be.
    assertThat(first.out().lines().filter(line -> !line.endsWith(";")))
        .allMatch(line -> line.length() <= 80);
    String price =
        first.out().substring(first.out().indexOf("Price: "), first.out().indexOf("What to do: "));
    assertThat(price.lines()).hasSizeLessThan(12);
    assertThat(first.out().replace(price, "").lines().filter(line -> !line.endsWith(";")))
        .hasSizeLessThan(25);
    assertThat(folder.resolve("out/metrics.prom"))
        .content()
        .contains("leafbench_explain_index_bytes{");
    assertThat(Cli.run("report", out).out()).isEqualTo(first.out());
    assertThat(folder.resolve("out/results.csv"))
        .hasContent(Cli.run("report", out, "--format", "csv").out());
    assertThat(Cli.run("report", out, "--format", "svg").out())
        .contains("Leaves under each cure", "measured today");
    Cli.run("report", out, "--growth").assertRefused("a row for each growth");
    Cli.run("report", out, out).assertRefused("cannot be merged");
    Cli.run("report", "--compare", out, out).assertRefused("cannot be compared");
  }

  @Test
  void inspectEndsWithACommandThatAShellTakesApartRightly() throws Exception {
    List<String> lines =
        Cli.run("inspect", file, "--index", INDEX, "--out", folder.toString())
            .out()
            .lines()
            .toList();
    String command = lines.get(lines.size() - 1);
    String[] words;
    try (Launched shell =
        Launched.start(
            folder,
            "sh",
            "-c",
            "leafbench() { printf '%s\\n' \"$@\" --format json; };" + command)) {
      words = shell.finish().out().lines().toArray(String[]::new);
    }

    JsonNode rows = Cli.run(words).results();
    assertThat(rows.at("/0/index").asText()).isEqualTo(INDEX);
    assertThat(rows.at("/0/cure").asText()).isEqualTo("none");
    assertThat(folder.resolve("report.html")).content().contains("<code>leafbench explain ");
    assertThat(folder.resolve("results.csv")).content().doesNotContain("leafbench explain");
  }

  @Test
  void inspectSuggestsThePlanForItsChoiceWithNoPassword() {
    assertThat(Cli.run("inspect", "jdbc:sqlite:" + file + "?password=s3cret").out())
        .contains("leafbench explain 'jdbc:sqlite:")
        .doesNotContain("s3cret", "***");
    assertThat(Cli.run("inspect", file, "--table", "tiny").out())
        .endsWith("app.db' --table tiny\n");
  }

  @Test
  void aRequestToStopEndsWithOneLineAndSavesNothing() {
    Shutdown stopped = new Shutdown();
    stopped.request();
    StringWriter said = new StringWriter();
    PrintWriter both = new PrintWriter(said);

    int status =
        Main.execute(
            both, both, stopped, "explain", file, "--index", INDEX, "--out", folder.toString());

    assertThat(status).isEqualTo(Main.FAILED);
    assertThat(said.toString().lines())
        .containsExactly("leafbench: stopped before there was an answer.");
    assertThat(folder.resolve("results.json")).doesNotExist();
  }

  @Test
  void theCompletionScriptKnowsItsFlags() {
    assertThat(Cli.run("completion").out())
        .contains(
            "function _picocli_leafbench_explain()",
            "'--order-by' '--grow' '--churn' '--traffic' '--observe' '--max-rows'");
  }
}
