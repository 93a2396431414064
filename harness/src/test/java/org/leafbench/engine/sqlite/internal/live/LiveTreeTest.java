package org.leafbench.engine.sqlite.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.engine.sqlite.SqliteFile.execute;
import static org.leafbench.engine.sqlite.SqliteFile.series;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Percentage;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Survey;
import org.leafbench.engine.sqlite.SqliteEngine;
import org.leafbench.engine.sqlite.SqliteFile;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.internal.churn.Churn;
import org.sqlite.Collation;

/** What {@code explain} makes of the kinds of tree that only SQLite has. */
class LiveTreeTest {
  private static final int ROWS = 4000;

  /** Differs from row to row, in no order. */
  private static final String SCATTERED = "(value * value * 7919 % 1000003 * 4096 + value % 4096)";

  private static final String EVENTS = "CREATE TABLE t (a, b); CREATE INDEX i ON t (a)";

  @TempDir Path folder;
  private SqliteFile file;

  @BeforeEach
  void nameTheFile() {
    file = new SqliteFile(folder.resolve("app.db"));
  }

  /** In the values, # stands for a scattered number. */
  private static String insert(String values, int rows) {
    return "INSERT INTO t SELECT " + values.replace("#", SCATTERED) + " FROM " + series(rows);
  }

  private void fill(String schema, String values) throws SQLException {
    file.run("PRAGMA page_size = 512", schema, insert(values, ROWS));
  }

  private List<Result> explain(String tree, @Nullable String orderBy, Churn churn)
      throws SQLException {
    Question question =
        new Question(
            new Selection(List.of(), List.of(), List.of(tree)),
            orderBy,
            Question.parseGrowths("50%"),
            churn,
            null,
            Question.MOST_ROWS,
            Duration.ofMinutes(1));
    return new Explainer(new SqliteEngine(), file.url(""), question).explain(share -> {}).results();
  }

  private Result today(String tree) throws SQLException {
    return explain(tree, null, Churn.NONE).get(0);
  }

  /** Runs a cure's SQL, and requires the leaves and the bytes that were promised. */
  private void assertCureComesTrue(List<Result> rows, String cure, String tree)
      throws SQLException {
    Result promised =
        rows.stream()
            .filter(row -> row.get(ExplainColumns.CURE).equals(cure))
            .findFirst()
            .orElseThrow();
    file.run(promised.get(IndexColumns.SQL));
    Survey real = file.survey(tree);
    assertThat(promised.get(Columns.LEAVES)).isEqualTo((double) real.leaves());
    assertThat(promised.get(IndexColumns.INDEX_BYTES))
        .isCloseTo(real.indexBytes(), Percentage.withPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          i | | CREATE TABLE t (a, b); CREATE INDEX i ON t (a DESC, b) | value % 7, # / 3.0
          i | | CREATE TABLE t (a, b); CREATE INDEX i ON t (a) | value % 5, 0
          i | | CREATE TABLE t (a, b); CREATE INDEX i ON t (a) | CASE # % 5 WHEN 0 THEN -# WHEN 1 THEN # / 7.0 WHEN 2 THEN hex(#) WHEN 3 THEN zeroblob(# % 40) END, 0
          i | | CREATE TABLE t (a, b); CREATE INDEX i ON t (lower(a) COLLATE NOCASE) WHERE b > 2 | concat('Key', #), value % 9
          i | | CREATE TABLE t (a, b); CREATE INDEX i ON t (a) | printf('%0*d', # % 700, #), 0
          i | | PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (a, b); CREATE INDEX i ON t (a) | concat('é', #), 0
          sqlite_autoindex_t_1 | | CREATE TABLE t (a UNIQUE, b) | printf('k%08d', value), 0
          t | | CREATE TABLE t (a INTEGER PRIMARY KEY, b) | value * 3, zeroblob(# % 600)
          t | b | CREATE TABLE t (a INTEGER PRIMARY KEY, b) | #, value
          t | B | CREATE TABLE t (b, a, c REAL, PRIMARY KEY (c, a)) WITHOUT ROWID | printf('2025-01-01 %06d', value), hex(#), value % 6 / 2.0
          i | b | PRAGMA encoding = 'UTF-16be'; CREATE TABLE t (a PRIMARY KEY, b, c) WITHOUT ROWID; CREATE INDEX i ON t (c) | hex(#), value, value % 11
          i | | CREATE TABLE t (a, b, c, PRIMARY KEY (a, b)) WITHOUT ROWID; CREATE INDEX i ON t (c) | value / 900, (1 << 60) + value, #
          """)
  void theReplayAndTheRebuildAreRightToTheLeaf(
      String tree, @Nullable String orderBy, String schema, String values) throws SQLException {
    fill(schema, values);
    List<Result> rows = explain(tree, orderBy, Churn.NONE);
    assertThat(rows.get(0).get(ExplainColumns.REPLAYED_LEAVES))
        .isEqualTo(file.survey(tree).leaves());
    assertCureComesTrue(rows, "rebuild", tree);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
          healthy; 3; value, 0; SELECT 1
          healthy; 4000; value % 3, 0; SELECT 1
          healthy; 4000; printf('user%06d', value), 0; SELECT 1
          healthy; 4000; #, 0; VACUUM
          descending; 4000; printf('%09d', 999999 - value), 0; SELECT 1
          short-runs; 4000; value / 56 * 613 % 5003 * 100 - value % 56, 0; SELECT 1
          deletes; 4000; value, #; DELETE FROM t WHERE b % 10 < 5
          updates; 4000; value, #; UPDATE t SET a = a + 9000 WHERE b % 10 < 5
          """)
  void theCauseIsNamed(String cause, int rows, String values, String then) throws SQLException {
    file.run("PRAGMA page_size = 512", EVENTS, insert(values, rows)).run(then);
    assertThat(today("i").get(ExplainColumns.CAUSE)).isEqualTo(cause);
  }

  @Test
  void aRebuildIsFoundInTheHistoryOfAnIndexThatHasGrownSince() throws SQLException {
    fill(EVENTS, "-value, 0");
    file.run("REINDEX i", insert("-9000 - value, 0", ROWS));
    Result today = today("i");
    assertThat(today.get(ExplainColumns.CAUSE)).isEqualTo("descending");
    // It was at 50%, and five points either way move the leaves by the 3% that a match allows.
    assertThat(today.get(ExplainColumns.EVIDENCE))
        .containsPattern("A build at about (4[5-9]|5[0-5])%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DELETE", "WAL"})
  void mostlyEmptyOverflowPagesAreWideRowsWhichALargerPageCures(String journal)
      throws SQLException {
    fill(
        "PRAGMA journal_mode = " + journal + "; CREATE TABLE t (a PRIMARY KEY, b) WITHOUT ROWID",
        "value, zeroblob(140)");
    List<Result> rows = explain("t", null, Churn.NONE);
    assertThat(rows.get(0).get(ExplainColumns.CAUSE)).isEqualTo("wide-rows");
    assertThat(rows.get(0).get(ExplainColumns.FINDING)).contains("4,000 overflow pages");
    assertThat(rows.get(0).get(ExplainColumns.ADVICE)).startsWith("Set page_size");
    assertCureComesTrue(rows, "page_size:1024", "t");
    assertThat(today("t").get(ExplainColumns.CAUSE)).isEqualTo("healthy");
  }

  @ParameterizedTest
  @CsvSource({"260, wide-rows", "2450, healthy"})
  void aRowidTableIsJudgedByWhatItsRowsLeaveEmpty(int width, String cause) throws SQLException {
    file.run(
        "PRAGMA page_size = 512", "CREATE TABLE t (a)", insert("zeroblob(" + width + ")", 200));
    assertThat(today("t").get(ExplainColumns.CAUSE)).isEqualTo(cause);
  }

  @Test
  void aTableWithoutRowidsHasLostItsOrderUntilAColumnGivesIt() throws SQLException {
    fill("CREATE TABLE t (a PRIMARY KEY, b) WITHOUT ROWID", "value % 2 * 9000 - value, value");
    assertThat(today("t").get(ExplainColumns.CAUSE)).isEqualTo("unknown");
    assertThat(explain("t", "b", Churn.NONE).get(0).get(ExplainColumns.CAUSE))
        .isEqualTo("descending");
    assertThatThrownBy(() -> explain("t", "b; --", Churn.NONE))
        .hasMessageContaining("has no column");
  }

  @ParameterizedTest
  @ValueSource(strings = {"direction:1", "direction:2", "column-first:2"})
  void aReplacementKeepsUniquenessExpressionsAndTheFilter(String cure) throws SQLException {
    fill(
        """
        CREATE TABLE t ([a,(], b);
        CREATE UNIQUE INDEX "i)" /* ( */ ON t ( -- first,
          [a,(] COLLATE NOCASE desc, max(b, 0) + length(')--'))
          WHERE b NOT IN (5, 6)
        """,
        "value % 9, value");
    assertCureComesTrue(explain("i)", null, Churn.NONE), cure, "i)");
    assertThat(file.number("SELECT \"unique\" AND partial FROM pragma_index_list('t')"))
        .isEqualTo(1);
  }

  @Test
  void aCollationThatOnlyTheApplicationHasIsNotNeeded() throws SQLException {
    try (Connection connection = file.connect()) {
      Collation.create(
          connection,
          "backwards",
          new Collation() {
            @Override
            protected int xCompare(String left, String right) {
              return right.compareTo(left);
            }
          });
      execute(
          connection,
          "CREATE TABLE t (a COLLATE backwards); CREATE INDEX i ON t (a)",
          insert("printf('%020d', value)", ROWS));
    }
    Result today = today("i");
    assertThat(today.get(ExplainColumns.CAUSE)).isEqualTo("descending");
    assertThat(today.get(ExplainColumns.REPLAYED_LEAVES)).isEqualTo(file.survey("i").leaves());
  }

  @Test
  void aBuiltTreeTakesDeletes() throws SQLException {
    fill(EVENTS, "value, #");
    file.run("DELETE FROM t WHERE b % 10 < 5");
    // A window of 500 rows takes under half the leaves of the 2,000 that are there.
    assertThat(explain("i", null, Churn.parseList("window:500").get(0)))
        .filteredOn(row -> row.get(ExplainColumns.GROWTH) > 0)
        .isNotEmpty()
        .allSatisfy(
            row -> assertThat(row.get(Columns.LEAVES)).isLessThan(file.survey("i").leaves() / 2.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-wal", "-wal -shm"})
  void aWalDatabaseAndItsSideFilesStayUnchanged(String suffixes) throws Exception {
    SqliteFile live = file;
    Path copies = Files.createDirectory(folder.resolve("copies"));
    file = new SqliteFile(copies.resolve("copy.db"));
    live.run("PRAGMA journal_mode = WAL", EVENTS, insert("#, value", 1000));
    try (Connection writer = live.connect()) {
      execute(writer, insert("#, value", 500));
      Files.copy(live.path(), file.path());
      for (String suffix : suffixes.isEmpty() ? List.<String>of() : List.of(suffixes.split(" "))) {
        Files.copy(Path.of(live.path() + suffix), Path.of(file.path() + suffix));
      }
    }
    Map<String, Integer> before = SqliteFile.contents(copies);
    assertThat(explain("i", "b", Churn.NONE).get(0).get(ExplainColumns.ROWS))
        .isEqualTo(suffixes.isEmpty() ? 1000 : 1500);
    assertThat(SqliteFile.contents(copies)).isEqualTo(before);
  }
}
