package org.leafbench.engine.postgres.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.explain.internal.ExplainContract;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.Planted;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.rows.ExplainColumns;

/** {@code explain} on the server, as a superuser. */
class PostgresExplainTest extends ExplainContract {
  private static ScratchDatabase database;

  @BeforeAll
  static void createDatabase() throws SQLException {
    database = new ScratchDatabase();
  }

  @AfterAll
  static void dropDatabase() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  @Override
  protected String address() {
    return database.url;
  }

  @Override
  protected Connection connect() throws SQLException {
    return ScratchDatabase.connect(database.url);
  }

  @Override
  protected String createTable() {
    return super.createTable() + " WITH (autovacuum_enabled = off)";
  }

  @Override
  protected void settle(Statement statement) throws SQLException {
    ScratchDatabase.flushStatistics(statement);
    if (Sql.number(statement.getConnection(), "SELECT count(to_regclass(?))", table) > 0) {
      statement.execute("VACUUM (INDEX_CLEANUP ON) " + table);
    }
  }

  @Override
  protected int runLength() {
    return 204;
  }

  @Override
  protected String causeUnder(Planted pattern) {
    return switch (pattern) {
      // A narrow key that ascends under its prefix is cut after the new key.
      case ASCENDING, TENANTS -> "healthy";
      case RANDOM -> "random-inserts";
      case DESCENDING -> "descending";

      case RUNS -> "cliff";
    };
  }

  /** Runs statements in which $t is the table, $i the index and $h a hash of the row's number g. */
  private void unvacuumed(String statements) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String each : statements.split(";")) {
        statement.execute(
            each.replace("$t", table)
                .replace("$i", index)
                .replace("$h", "abs(hashint4(g + 77)::bigint)"));
      }
      ScratchDatabase.flushStatistics(statement);
    }
  }

  private void fill(String columns, String key, String values, int rows) throws SQLException {
    unvacuumed(
        "CREATE TABLE $t (%s) WITH (autovacuum_enabled = off); CREATE INDEX $i ON $t %s; INSERT INTO $t SELECT %s FROM generate_series(1, %d) g"
            .formatted(columns, key, values, rows));
  }

  private static double replayed(Report report) {
    return report.results().get(0).get(ExplainColumns.REPLAYED_LEAVES);
  }

  private Explainer explainer(String url) {
    Question question =
        new Question(
            new Selection(List.of(), List.of(), List.of(index)),
            null,
            List.of(0.1),
            null,
            null,
            Question.MOST_ROWS,
            Duration.ofMinutes(2));
    return new Explainer(new PostgresEngine(), new JdbcUrl(url, Server.password()), question);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          a smallint, b bool, c date | (a, b DESC, c) | $h % 90 - 9, $h % 7 = 0, current_date - g % 50
          a float8, b numeric | (a NULLS FIRST, b DESC) | nullif($h % 4, 2) / 3.0, $h / 7.0 - 9e7
          a interval, b inet | (a, b) | $h % 300 * interval '1 min', inet '10.0.0.0' + $h % 9999
          a varchar(40), b int | (a varchar_pattern_ops) INCLUDE (b) | md5(($h % 900)::text), g
          a int, b text | (a) INCLUDE (b) | $h, nullif(repeat('x', g % 60), '')
          a text, b int | (upper(a) COLLATE "POSIX" DESC) WHERE b % 3 > 0 | left(md5(g::text), g % 30), g
          a char(9), b int[], c name | (a, b, c) | $h % 40, ARRAY[$h % 5, 1], concat('n', $h)
          a bigint | (a) WITH (deduplicate_items = off) | $h % 20
          a int | (a) | nullif($h % 11, 3)
          """)
  void anyKeyIsReplayedRebuiltAndReadInRanges(String columns, String key, String values)
      throws Exception {
    fill(columns, database.deduplicates() ? key : key.replaceFirst(" WITH .*", ""), values, 9000);
    Report report = explain();
    // The twin's table is only about as wide as the real one, which may move a split.
    assertThat(replayed(report)).as(text(report)).isCloseTo(leaves(), Offset.offset(1.0));
    assertThat(explain(index, null, 1500).results().get(0).get(ExplainColumns.ROWS_READ))
        .isBetween(350L, 750L);
    cure(report, "rebuild");
    assertThat(row(report, "rebuild", 0).get(Columns.LEAVES)).isEqualTo(leaves());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
          inner-appends; a text, b bigint; (a, b); 'the customer no. ' || $h % 3, g; 20000
          short-runs; a bigint; (a); abs(hashint4(g / 30)::bigint) * 30 + g % 30; 30000
          fillfactor; a bigint; (a) WITH (fillfactor = 40); g; 10000
          wide-rows; a bytea; (a); int4send(g) || (SELECT string_agg(sha512(int4send(g * 40 + n)), '') FROM generate_series(1, 33) n); 200
          healthy; a bigint; (a); $h; 500
          healthy; a text; (a); 'invoice ' || 1000000 + g; 10000
          healthy; a bool; (a); $h % 9 = 0; 30000
          """)
  void aCauseIsNamed(String cause, String columns, String key, String values, int rows)
      throws Exception {
    fill(columns, key, values, rows);
    Report report = explain();
    assertThat(cause(report)).as(text(report)).isEqualTo(cause);
  }

  @Test
  void deadEntriesBecomeDeletesWithAVacuum() throws Exception {
    fill("a bigint", "(a)", "g", 20_000);
    unvacuumed("DELETE FROM $t WHERE a % 4 > 0");
    Report report = explain();
    assertThat(cause(report)).isEqualTo("dead-entries");
    cure(report, "vacuum");
    assertThat(cause(explain())).isEqualTo("deletes");
  }

  @Test
  void equalKeysThatWereNeverMergedAreNotBlamedOnTheirOrder() throws Exception {
    assumeTrue(database.deduplicates(), "Version 12 merges no keys.");
    fill("a bigint", "(a) WITH (deduplicate_items = off)", "g / 15", 20_000);
    unvacuumed("ALTER INDEX $i RESET (deduplicate_items)");
    assertThat(text(explain())).contains("(not-deduplicated)").doesNotContain("--order-by");
  }

  @Test
  void pagesThatAVacuumEmptiedCountAsDeletesUnderAnyRights() throws Exception {
    fill("a bigint", "(a)", "g", 20_000);
    execute("DELETE FROM " + table + " WHERE a <= 15000");
    for (String url : List.of(database.url, database.monitorUrl)) {
      // 15,000 keys had filled 40 leaves of 366.
      assertThat(ScratchDatabase.inspect(url, false).get(index).freePages()).isEqualTo(40);
    }
    assertThat(cause(explain())).isEqualTo("deletes");
  }

  @Test
  void aRebuildAndTheInsertsSinceAreFound() throws Exception {
    fill("a uuid", "(a)", "md5(g::text)::uuid", 30_000);
    unvacuumed(
        "REINDEX INDEX $i; INSERT INTO $t SELECT md5(-g || '')::uuid FROM generate_series(1, 6000)"
            + " g");
    Report report = explain();
    assertThat(cause(report)).isEqualTo("random-inserts");
    assertThat(text(report)).containsIgnoringWhitespaces("A build at about");
  }

  @Test
  void aWrongOrderGivesNoCause() throws Exception {
    fill("born numeric, a bigint", "(a)", "g, -g", 20_000);
    assertThat(cause(explain(index, "a", Question.MOST_ROWS))).isEqualTo("unknown");
    assertThat(cause(explain(index, "born", Question.MOST_ROWS))).isEqualTo("descending");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE $t SET born = born + 1",
        "DELETE FROM $t WHERE a % 2 = 0; VACUUM $t; INSERT INTO $t SELECT g, g FROM"
            + " generate_series(9001, 13000) g",
        "CLUSTER $t USING $i"
      })
  void rowsThatHaveMovedAreNotTrusted(String statements) throws Exception {
    fill("born numeric, a bigint", "(a)", "g, g", 9000);
    unvacuumed(statements);
    assertThat(explain().notes()).anyMatch(note -> note.contains("is not that of their inserts"));
    assertThat(explain(index, "BORN", Question.MOST_ROWS).notes())
        .noneMatch(note -> note.contains("physical"));
    assertThatThrownBy(() -> explain(index, "a, 1", Question.MOST_ROWS))
        .hasMessageContaining("has no column");
  }

  @Test
  void aPrimaryKeyStaysOneWithAnotherColumnFirst() throws Exception {
    unvacuumed(
        "CREATE TABLE $t (a text, \"B b\" int, CONSTRAINT $i PRIMARY KEY (a, \"B b\") WITH"
            + " (fillfactor = 60)); INSERT INTO $t SELECT 'the customer no. ' || $h % 3, g FROM"
            + " generate_series(1, 9000) g");
    cure(explain(), "column-first:2");
    assertThat(
            database.number(
                "SELECT conkey[1] FROM pg_constraint WHERE contype = 'p' AND conname = '"
                    + index
                    + "'"))
        .isEqualTo(2);
    Report report = explain();
    assertThat(cause(report)).isEqualTo("fillfactor");
    cure(report, "fillfactor:90");
    assertThat(cause(explain())).isEqualTo("healthy");
  }

  @Test
  void selectAndMonitoringAreEnoughUnlessRowsCouldBeHidden() throws Exception {
    fill("a bigint", "(a)", "-g", 9000);
    Explainer monitor = explainer(database.monitorUrl);
    assertThatThrownBy(() -> monitor.explain(share -> {}))
        .hasMessageContaining("GRANT SELECT ON public." + table);
    unvacuumed("GRANT SELECT ON $t TO " + database.name);
    assertThat(cause(monitor.explain(share -> {}))).isEqualTo("descending");
    unvacuumed("ALTER TABLE $t ENABLE ROW LEVEL SECURITY");
    assertThatThrownBy(() -> monitor.explain(share -> {}))
        .hasMessageContaining("Row-level security");
  }

  @Test
  void aUsersFunctionIsNotRun() throws Exception {
    unvacuumed("CREATE FUNCTION $t(int) RETurns int LANGUAGE sql IMMUTABLE AS 'SELECT -$1'");
    fill("a int", "($t(a))", "g", 10);
    assertThatThrownBy(this::explain).hasMessageContaining("would run function public." + table);
  }

  /** Adds rows for which the index's expression is not worked out until explain reads them. */
  private void fillPastTheIndex(String key, String value) throws SQLException {
    fill("a text", key, "g", 1);
    String ready = "UPDATE pg_index SET indisready = %b WHERE indexrelid = '$i'::regclass";
    unvacuumed(ready.formatted(false));
    unvacuumed(
        "INSERT INTO $t SELECT "
            + value
            + " FROM generate_series(1, 3000) g;"
            + ready.formatted(true));
  }

  @Test
  void anErrorOfTheServerQuotesNoKey() throws Exception {
    fillPastTheIndex("((a::int))", "'confidential'");
    assertThatThrownBy(this::explain)
        .hasMessageContaining("22P02")
        .hasMessageNotContaining("confidential")
        .hasNoCause();
  }

  @Test
  void aCancelStopsTheQueryOnTheServer() throws Exception {
    fillPastTheIndex("(md5(repeat(a, a::int)))", "5000000");
    Explainer explainer = explainer(database.url);
    FutureTask<Report> work = new FutureTask<>(() -> explainer.explain(share -> {}));
    new Thread(work).start();
    awaitScans(1);
    explainer.cancel();
    awaitScans(0);
    assertThatThrownBy(work::get).hasCauseInstanceOf(CancellationException.class);
  }

  private static void awaitScans(long count) throws SQLException, InterruptedException {
    String scans =
        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND state ="
            + " 'active' AND query LIKE 'COPY%pointer%'";
    for (int tries = 0; tries < 600 && database.number(scans) != count; tries++) {
      Thread.sleep(50);
    }
    assertThat(database.number(scans)).isEqualTo(count);
  }
}
