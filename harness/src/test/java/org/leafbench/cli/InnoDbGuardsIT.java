package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.engine.mariadb.Sandbox.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.reports.Format;

/** What the manual promises of a whole command on InnoDB, by the server's own counters and log. */
class InnoDbGuardsIT {
  private static final int MOST_DUMPS = 4;

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aReportReadsAQuarterOfThePoolAndTakesFourDumpsAtMost(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      long pool = box.number("SELECT @@innodb_buffer_pool_size DIV @@innodb_page_size");
      // Two rows fill a leaf, so the table is half as large again as the pool.
      box.execute(
          "CREATE TABLE big (id INT AUTO_INCREMENT PRIMARY KEY, pad VARCHAR(7000))",
          "INSERT INTO big SELECT n, REPEAT('x', 7000)" + numbers((int) (3 * pool)),
          "ANALYZE TABLE big");
      String url = box.url("leafbench").toString();
      for (Format each : EnumSet.complementOf(EnumSet.of(Format.SVG))) {
        String format = each.name().toLowerCase(Locale.ROOT);
        String out =
            withinBudget(box, pool, 1, () -> Cli.run("inspect", url, "--format", format).out());
        assertThat(out).contains(format.equals("table") ? "leafbench explain" : "PRIMARY");
      }
      assertThat(withinBudget(box, pool, 2, () -> watchTwice(url))).contains("leafbench explain");
    }
  }

  private static String withinBudget(Sandbox box, long pool, int reports, Callable<String> command)
      throws Exception {
    box.execute("SET GLOBAL log_output = 'TABLE', general_log = 1", "TRUNCATE mysql.general_log");
    try {
      long before = pagesRead(box);
      String out = command.call();
      assertThat(pagesRead(box) - before).isLessThanOrEqualTo(reports * pool / 4);
      assertThat(
              box.number(
                  "SELECT COUNT(*) FROM mysql.general_log WHERE thread_id <> CONNECTION_ID() AND"
                      + " argument LIKE '%INNODB_BUFFER_PAGE%'"))
          .isBetween((long) reports, (long) reports * MOST_DUMPS);
      return out;
    } finally {
      box.execute("SET GLOBAL general_log = 0, GLOBAL log_output = DEFAULT");
    }
  }

  private static long pagesRead(Sandbox box) throws SQLException {
    return Sql.list(
            box.connection, "SHOW GLOBAL STATUS LIKE 'Innodb_pages_read'", row -> row.getLong(2))
        .get(0);
  }

  private static String watchTwice(String url) {
    Shutdown shutdown = new Shutdown();
    StringWriter out = new StringWriter();
    PrintWriter printer =
        new PrintWriter(out) {
          private int reports;

          /** The command asks this once after each report. */
          @Override
          public boolean checkError() {
            if (++reports == 2) {
              shutdown.request();
            }
            return super.checkError();
          }
        };
    // A server that is down gives no report, and must not hang the build.
    CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(shutdown::request);
    assertThat(Main.execute(printer, printer, shutdown, "inspect", url, "--watch", "1s")).isZero();
    return out.toString();
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void settingsThatChangeAnswersChangeNoFigure(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, c CHAR(40) CHARSET utf8mb4, KEY k (c"
              + " DESC))",
          "INSERT INTO t SELECT n, LPAD(n, 6, '0')" + numbers(5000),
          "ANALYZE TABLE t");
      String plain = box.url("leafbench").toString();
      String odd =
          plain
              + "&sessionVariables=sql_select_limit=1,max_join_size=10,sql_quote_show_create=0,"
              + "sql_mode='ANSI,NO_BACKSLASH_ESCAPES,PAD_CHAR_TO_FULL_LENGTH'";
      for (String command : List.of("inspect %s", "explain %s --index k")) {
        JsonNode expected = Cli.run(command.formatted(plain) + " --format json").results();
        assertThat(expected).isNotEmpty();
        assertThat(Cli.run(command.formatted(odd) + " --format json").results())
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aMultiValuedIndexIsSkippedAndAddsNothingToItsFilesGain() throws Exception {
    try (Sandbox box = new Sandbox(Server.MYSQL)) {
      box.execute(
          "CREATE TABLE t (id INT PRIMARY KEY, j JSON, KEY alone ((CAST(j->'$' AS UNSIGNED"
              + " ARRAY))), KEY second (id, (CAST(j->'$' AS SIGNED ARRAY))), KEY plain ((id + 1)))",
          "INSERT INTO t SELECT n, JSON_ARRAY(n, n + 1, n + 2, n + 3, n + 4)" + numbers(3000),
          "ALTER TABLE t FORCE",
          "ANALYZE TABLE t");
      Cli cli = Cli.run("inspect", box.url("leafbench").toString(), "--format", "json");

      assertThat(cli.err())
          .contains("alone: it is a multi-valued index", "second: it is a multi-valued index");
      assertThat(cli.results().findValuesAsText("index"))
          .containsExactlyInAnyOrder("PRIMARY", "plain");
      assertThat(cli.results().findValuesAsText("dead_entries")).containsOnly("0");
      // The table has just been rebuilt, and a tenth is what InnoDbRebuildIT allows a file.
      JsonNode first = cli.results().get(0);
      assertThat(first.get("file_reclaimable_bytes").asLong())
          .isLessThan(first.get("file_bytes").asLong() / 10);
    }
  }
}
