package org.leafbench.engine.h2.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.h2.H2Files;
import org.leafbench.engine.h2.internal.twin.H2Twin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.explain.internal.ExplainContract;
import org.leafbench.explain.internal.Planted;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

class H2ExplainTest extends ExplainContract {
  private static final String SCATTERED = "ORA_HASH(x, 30000, 7)";

  @TempDir private Path folder;

  @Override
  protected String address() {
    return "jdbc:h2:" + folder.resolve("app");
  }

  @Override
  protected Connection connect() throws SQLException {
    return DriverManager.getConnection(
        address() + ";DATABASE_TO_LOWER=TRUE;MAX_COMPACT_TIME=0;TRACE_LEVEL_FILE=0");
  }

  @Override
  protected String causeUnder(Planted pattern) {
    return switch (pattern) {
      case ASCENDING -> "healthy";
      case RANDOM -> "random-inserts";
      case DESCENDING -> "descending";
      case TENANTS -> "inner-appends";
      case RUNS -> "cliff";
    };
  }

  @Override
  protected int runLength() {
    return 25;
  }

  @Override
  protected int rows() {
    return Integer.getInteger("explain.rows", 6000);
  }

  /** Makes the table and the index, and then adds a row for each x from 1 on. */
  private void fill(String columns, String key, String values, int rows) throws SQLException {
    execute(
        "CREATE TABLE " + table + " (" + columns + ")",
        "CREATE INDEX %s ON %s (%s)".formatted(index, table, key));
    grow(values, 1, rows);
  }

  private void grow(String values, int first, int last) throws SQLException {
    execute(
        "INSERT INTO %s SELECT %s FROM SYSTEM_RANGE(%d, %d) r(x)"
            .formatted(table, values, first, last));
  }

  private static void assertExactReplay(Report report, String cause) throws IOException {
    Result today = report.results().get(0);
    assertThat(today.get(ExplainColumns.REPLAYED_LEAVES))
        .as(text(report))
        .isEqualTo(today.get(ExplainColumns.MEASURED_LEAVES));
    assertThat(cause(report)).as(text(report)).isEqualTo(cause);
  }

  /** The table's own tree is listed first. */
  private String tree(int place) throws SQLException {
    try (Inspector inspector = H2Files.open(address())) {
      return inspector.indexes().get(place).name();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SMALLINT | # - 15000
          DOUBLE | (# - 15000) / 7.0
          NUMERIC(30, 2) | 1E25 + #
          DATE | DATEADD(DAY, #, DATE '1960-01-01')
          TIMESTAMP WITH TIME ZONE | DATEADD(HOUR, #, TIMESTAMP WITH TIME ZONE '1969-01-01 00:00:00+02')
          INTERVAL MINUTE(9) | INTERVAL '1' MINUTE * #
          VARBINARY | STRINGTOUTF8(CAST(# AS VARCHAR))
          CHAR(9) | NULLIF(#, 5)
          """)
  void aTypeIsReplayedAndSortedAsH2DoesIt(String type, String value) throws Exception {
    fill("k " + type, "k", value.replace("#", SCATTERED), 2000);
    Report report = explain();
    assertExactReplay(report, "random-inserts");
    cure(report, "direction");
    assertThat(row(report, "direction", 0).get(Columns.LEAVES)).isEqualTo(leaves());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          k INT | 7 * x | 30
          k VARCHAR_IGNORECASE | CONCAT(CASEWHEN(x % 2 = 0, 'a', 'A'), x + 1000000) | 1500
          k BOOLEAN | TRUE | 1500
          k ENUM('new', 'done') | CASEWHEN(x < 700, 'new', 'done') | 1500
          k VARCHAR | LPAD(x, 900, '0') | 500
          """)
  void anIndexThatGrewAtItsEndIsHealthy(String column, String value, int rows) throws Exception {
    fill(column, "k", value, rows);
    assertExactReplay(explain(), "healthy");
  }

  @Test
  void runsOffTheCliffAreShortRuns() throws Exception {
    execute(createTable(), "CREATE INDEX %s ON %s (id)".formatted(index, table));
    insert(Planted.RUNS.rows(6000, 10, 41), 0, 6000);
    assertExactReplay(explain(), "short-runs");
  }

  @Test
  void aRebuildAndTheInsertsSinceAreFound() throws Exception {
    fill("k INT", "k", SCATTERED, 4000);
    cure(explain(), "rebuild");
    assertThat(cause(explain())).isEqualTo("healthy");
    grow(SCATTERED, 4001, 6000);
    assertThat(explain().results().get(0).get(ExplainColumns.EVIDENCE))
        .contains("A build at about 6");
  }

  @Test
  void aRandomPrimaryKeyTakesItsOrderFromAColumn() throws Exception {
    fill(
        "id BIGINT PRIMARY KEY, made TIMESTAMP, k INT, note VARCHAR",
        "k",
        "ORA_HASH(x) * 4096 + x, DATEADD(SECOND, x, TIMESTAMP '2031-01-01 00:00:00'), x % 3,"
            + " REPEAT('n', 100 + x % 200)",
        3000);
    byte[] before = Files.readAllBytes(folder.resolve("app.mv.db"));
    String rows = tree(0);

    assertThat(
            explain(rows, null, Question.MOST_ROWS)
                .results()
                .get(0)
                .get(ExplainColumns.INSERT_ORDER))
        .isEqualToIgnoringCase("the order of made");
    assertExactReplay(explain(index, "MADE", Question.MOST_ROWS), "random-inserts");
    Result ordered = explain(rows, "made", Question.MOST_ROWS).results().get(0);
    assertThat(ordered.get(ExplainColumns.CAUSE)).isEqualTo("random-inserts");
    assertThat(ordered.get(ExplainColumns.REPLAYED_LEAVES))
        .isCloseTo(ordered.get(ExplainColumns.MEASURED_LEAVES), Percentage.withPercentage(3));
    assertThatThrownBy(() -> explain(index, "age", 9000))
        .hasMessageContaining("has no column 'age'");
    assertThatThrownBy(() -> explain(index, "note", 9000)).hasMessageContaining("name a number");
    assertThat(folder.resolve("app.mv.db")).hasBinaryContent(before);
  }

  /** The table's own tree, a unique constraint's index, and a plain one that a foreign key uses. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aTreeThatCannotBeDroppedIsRebuiltWithItsTable(int place) throws Exception {
    fill(
        "id INT PRIMARY KEY, code INT UNIQUE, spare INT",
        "spare",
        "x, ORA_HASH(x, 9999) * 2048 + x, x - x % 4",
        2000);
    execute(
        "DELETE FROM " + table + " WHERE id % 4 > 0 OR id < 4",
        "ALTER TABLE %s ADD FOREIGN KEY (spare) REFERENCES %s (id)".formatted(table, table));
    Report report = explain(tree(place), null, Question.MOST_ROWS);
    assertThat(cause(report)).as(text(report)).isEqualTo("deletes");

    cure(report, "rebuild");

    assertThat(H2Files.inspect(address()).values())
        .hasSize(3)
        .allSatisfy(
            tree ->
                assertThat((double) tree.leaves())
                    .isEqualTo(row(report, "rebuild", 0).get(Columns.LEAVES)));
    assertThatThrownBy(() -> execute("INSERT INTO " + table + " VALUES (1, 1, 3)"))
        .hasMessageContaining("Referential integrity");
  }

  @Test
  void aNewIndexKeepsItsNameItsForceAndItsComment() throws Exception {
    String name = "a \"b\"\n;ü";
    execute(
        "CREATE TABLE " + table + " (a INT, \"b;\" INT, c INT)",
        "CREATE UNIQUE NULLS NOT DISTINCT INDEX \"a \"\"b\"\"\n;ü\" ON "
            + table
            + " COMMENT 'it''s'(a DESC, \"b;\") INCLUDE (c)");
    grow("NULL, x, x", 1, 100);

    cure(explain(name, null, Question.MOST_ROWS), "column-first:2");

    Report report = explain(name, null, Question.MOST_ROWS);
    assertThat(report.results().get(0).get(ExplainColumns.KEY_COLUMNS)).isEqualTo("b;, a");
    assertThat(row(report, "rebuild", 0).get(IndexColumns.SQL))
        .contains("COMMENT 'it''s'", "\"a\" DESC", "INCLUDE (\"c\"");
    assertThatThrownBy(() -> grow("NULL, x, 0", 1, 1)).hasMessageContaining("Unique index");
  }

  @Test
  void theAdviceNamesCompactionOnlyWhereTheFileWouldGain() throws Exception {
    fill("k INT, note VARCHAR", "k", SCATTERED + ", REPEAT('n', 2000)", 1000);
    assertThat(explain().results().get(0).get(ExplainColumns.ADVICE))
        .startsWith("Leave it alone.")
        .contains("costs little", "SHUTDOWN COMPACT");
    execute("SHUTDOWN COMPACT");
    Report compacted = explain();
    assertExactReplay(compacted, "random-inserts");
    assertThat(text(compacted)).doesNotContain("COMPACT");
  }

  @Test
  void aTypeWithoutAStandInIsRefused() throws Exception {
    fill("k INT ARRAY", "k", "ARRAY[x]", 10);
    assertThatThrownBy(this::explain)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the type ARRAY");
  }

  @Test
  void theTwinTakesGivenLeavesAndPassesOnWhatDoesNotFit() {
    TypedKeys keys =
        TypedKeys.ofRanks(Keys.of(IntStream.range(0, 100).map(row -> row * 37 % 100).toArray(), 1));
    TwinTree tree = new H2Twin(true, 0).createTree(keys);
    tree.build(70, new int[] {1, 60, 9});
    assertThat(tree.survey().leafSizes()).containsExactly(1, 48, 12, 9);
    tree.insert(keys.order(), 70, 100);
    assertThat(tree.survey().entries()).isEqualTo(100);
  }
}
