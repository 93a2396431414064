package org.leafbench.explain.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Format;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.run.Catalog;

/**
 * What {@code explain} must do on every engine. A fault is planted in a real table, and a forecast
 * is checked by running the printed SQL and adding the rows.
 *
 * <p>{@code -Dexplain.rows=300000 -Dexplain.seed=2} tries other keys, and prints the forecasts.
 */
public abstract class ExplainContract {
  protected static final int ROWS = Integer.getInteger("explain.rows", 60_000);
  private static final long SEED = Long.getLong("explain.seed", 1);

  /** The table of each test, and its index. */
  protected final String table = "explained_" + Long.toHexString(new SplittableRandom().nextLong());

  protected final String index = table + "_key";

  /** Returns the address, as a user would give it. */
  protected abstract String address();

  /** Connects with the right to write. A file is closed again before it is explained. */
  protected abstract Connection connect() throws SQLException;

  /** Returns the cause that the engine has under a pattern; under runs, at {@link #runLength}. */
  protected abstract String causeUnder(Planted pattern);

  protected abstract int runLength();

  /** Returns the rows of a planted table. An engine with small leaves needs fewer. */
  protected int rows() {
    return ROWS;
  }

  /** Lets the engine catch up with the writes: flush its statistics, purge, or vacuum. */
  protected void settle(Statement statement) throws SQLException {}

  /** Returns the statement that makes the table. Its primary key, if any, ascends by itself. */
  protected String createTable() {
    return "CREATE TABLE " + table + " (tenant BIGINT NOT NULL, id BIGINT NOT NULL)";
  }

  protected final void execute(String... statements) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String each : statements) {
        statement.execute(each);
      }
      settle(statement);
    }
  }

  /** A single column keeps an engine from telling that the keys are in sequence by their prefix. */
  protected final long[][] plant(Planted pattern) throws SQLException {
    long[][] rows = pattern.rows(rows() * 3 / 2, pattern == Planted.RUNS ? runLength() : 1, SEED);
    execute(
        createTable(),
        "CREATE UNIQUE INDEX %s ON %s (%s)"
            .formatted(index, table, pattern == Planted.TENANTS ? "tenant, id" : "id"));
    insert(rows, 0, rows());
    return rows;
  }

  protected final void insert(long[][] rows, int from, int to) throws SQLException {
    List<String> statements = new ArrayList<>();
    for (int first = from; first < to; first += 5000) {
      statements.add(
          Arrays.stream(rows, first, Math.min(to, first + 5000))
              .map(row -> "(" + row[0] + "," + row[1] + ")")
              .collect(
                  Collectors.joining(",", "INSERT INTO " + table + " (tenant, id) VALUES ", "")));
    }
    execute(statements.toArray(String[]::new));
  }

  @AfterEach
  final void dropTable() throws SQLException {
    execute("DROP TABLE IF EXISTS " + table);
  }

  protected final Report explain(String name, String orderBy, int mostRows) throws SQLException {
    Catalog catalog = Catalog.standard();
    JdbcUrl url = catalog.locate(address());
    Question question =
        new Question(
            new Selection(List.of(), List.of(table), List.of(name)),
            orderBy,
            Question.parseGrowths("15%,50%"),
            null,
            null,
            mostRows,
            IndexInspection.PATIENCE);
    return new Explainer(catalog.engineFor(url), url, question).explain(share -> {});
  }

  protected final Report explain() throws SQLException {
    return explain(index, null, Question.MOST_ROWS);
  }

  protected static String cause(Report report) {
    return report.results().get(0).get(ExplainColumns.CAUSE);
  }

  protected static String text(Report report) throws IOException {
    StringWriter text = new StringWriter();
    Format.TABLE.write(report, text);
    return text.toString();
  }

  protected static Result row(Report report, String cure, double growth) {
    return report.results().stream()
        .filter(
            row ->
                row.get(ExplainColumns.CURE).equals(cure)
                    && row.get(ExplainColumns.GROWTH) == growth)
        .findFirst()
        .orElseThrow();
  }

  /** Runs the SQL of a cure, which has one statement on each line. */
  protected final void cure(Report report, String cure) throws SQLException {
    execute(
        Stream.ofNullable(row(report, cure, 0).find(IndexColumns.SQL))
            .flatMap(String::lines)
            .toArray(String[]::new));
  }

  protected final double leaves() throws SQLException {
    Catalog catalog = Catalog.standard();
    JdbcUrl url = catalog.locate(address());
    Selection selection = new Selection(List.of(), List.of(table), List.of(index));
    return new IndexInspection(
            catalog.engineFor(url), url, selection, true, IndexInspection.PATIENCE)
        .read(true)
        .results()
        .get(0)
        .get(Columns.LEAVES);
  }

  @ParameterizedTest
  @CsvSource({
    "ASCENDING, none",
    "ASCENDING, rebuild",
    "RANDOM, none",
    "RANDOM, rebuild",
    "DESCENDING, none",
    "DESCENDING, rebuild",
    "DESCENDING, direction",
    "TENANTS, none",
    "TENANTS, rebuild",
    "RUNS, none"
  })
  final void theCauseIsNamedAndTheForecastComesTrue(Planted pattern, String cure) throws Exception {
    long[][] rows = plant(pattern);
    Report report = explain();
    assertThat(cause(report)).as(text(report)).isEqualTo(causeUnder(pattern));
    // The price is a table of its own, with a line for each cure.
    assertThat(
            text(report)
                .replaceFirst("(?s)Price: .*(?=What to do: )", "")
                .lines()
                .filter(line -> !line.endsWith(";")))
        .hasSizeLessThanOrEqualTo(30);
    cure(report, cure);
    int inserted = rows();
    for (double growth : List.of(0.0, 0.15, 0.5)) {
      int end = (int) Math.round(rows() * (1 + growth));
      insert(rows, inserted, end);
      inserted = end;
      double forecast = row(report, cure, growth).get(Columns.LEAVES);
      double real = leaves();
      if (System.getProperty("explain.rows") != null) {
        System.out.printf(
            "%s %s +%.0f%%: forecast %.0f, real %.0f%n",
            pattern, cure, 100 * growth, forecast, real);
      }
      // Two draws of the same random pattern differ by about 0.4 times the root of the leaves.
      double chance =
          growth == 0 || pattern == Planted.ASCENDING || pattern == Planted.DESCENDING
              ? 0
              : 1.2 * Math.sqrt(real);
      assertThat(forecast)
          .as("at " + growth)
          .isCloseTo(real, Offset.offset(Math.max(0.05 * real, chance)));
    }
  }

  @Test
  final void sparseLeavesAreBlamedOnDeletesAndNoKeyIsShown() throws Exception {
    long[][] rows = plant(Planted.ASCENDING);
    execute("DELETE FROM " + table + " WHERE id % 100 >= " + survivorsInAHundred());
    Report report = explain();
    assertThat(cause(report)).as(text(report)).isEqualTo("deletes");
    StringWriter json = new StringWriter();
    Format.JSON.write(report, json);
    assertThat(json.toString()).doesNotContain(Long.toString(rows[0][1]).substring(0, 11));
    cure(report, "rebuild");
    assertThat(row(report, "rebuild", 0).get(Columns.LEAVES))
        .isCloseTo(leaves(), Percentage.withPercentage(5));
    assertThat(cause(explain())).isEqualTo("healthy");
  }

  /** Enough survive that an engine which merges leaves does not mend them by itself. */
  protected int survivorsInAHundred() {
    return 55;
  }

  @Test
  final void aLargeIndexIsReadInRangesAndWithinTheStatedError() throws Exception {
    plant(Planted.RANDOM);
    Result sampled = explain(index, null, 2 * rows() / 3).results().get(0);
    assertThat(sampled.get(ExplainColumns.ROWS_READ)).isBetween(rows() / 8L, rows() / 3L);
    assertThat(sampled.get(ExplainColumns.CAUSE)).isEqualTo(causeUnder(Planted.RANDOM));

    // A tree of n leaves differs from another of the same pattern by about 0.4 times the root of n.
    // Three times that is allowed, a leaf for each of 15 seams, and 2% for a small tree's waves.
    double measured = sampled.get(ExplainColumns.MEASURED_LEAVES);
    double leavesRead = measured * sampled.get(ExplainColumns.ROWS_READ) / rows();
    double allowed = 1.2 / Math.sqrt(leavesRead) + 15 / leavesRead + 0.02;
    double miss = Math.abs(sampled.get(ExplainColumns.REPLAYED_LEAVES) / measured - 1);
    assertThat(miss).isLessThan(allowed);
    assertThat(sampled.get(ExplainColumns.ERROR)).isBetween(miss, 1.5 * allowed);
  }
}
