package org.leafbench.engine.postgres.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.internal.churn.Churn;

/** What {@code explain} tells the owner of an everyday table. */
class PostgresAdviceTest {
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

  /** Makes a table with an index on the column at, from a value of each row's number g. */
  private static void fill(String table, String type, String value, String change)
      throws SQLException {
    database.execute(
        "CREATE TABLE %s (id serial PRIMARY KEY, at %s)".formatted(table, type),
        "CREATE INDEX ON %s (at)".formatted(table),
        "INSERT INTO %s (at) SELECT %s FROM generate_series(1, 20000) g".formatted(table, value),
        change.formatted(table),
        "VACUUM (ANALYZE, INDEX_CLEANUP ON) " + table);
  }

  private static List<Result> explain(String table, String growths, Churn churn)
      throws SQLException {
    Question question =
        new Question(
            new Selection(List.of(), List.of(), List.of(table + "_at_idx")),
            null,
            Question.parseGrowths(growths),
            churn,
            null,
            Question.MOST_ROWS,
            Duration.ofMinutes(2));
    JdbcUrl url = new JdbcUrl(database.url, Server.password());
    return new Explainer(new PostgresEngine(), url, question).explain(share -> {}).results();
  }

  private static List<Result> explain(String table) throws SQLException {
    return explain(table, "50%", Churn.NONE);
  }

  @Test
  void aColumnsNameIsSetOffFromTheSentence() throws SQLException {
    fill("countdown", "int", "-g", "ANALYZE %s");
    assertThat(explain("countdown"))
        .map(row -> row.get(ExplainColumns.ACTION))
        .contains("make \"at\" descending");
  }

  @Test
  void aQueueIsWarnedThatItsWasteComesBack() throws SQLException {
    fill("jobs", "int", "g", "DELETE FROM %s WHERE id < 17000 AND id %% 30 > 0");
    Churn queue = Churn.parseList("window:3000,keep=0.03").get(0);
    assertThat(explain("jobs", "400%", queue).get(0).get(ExplainColumns.ADVICE))
        .startsWith("Rebuild it.")
        .contains("It never settles", "whenever it is back to today's size");
    assertThat(explain("jobs").get(0).get(ExplainColumns.ADVICE)).doesNotContain("never settles");
  }

  @Test
  void anEmptiedIndexIsExplainedLikeAnyOther() throws SQLException {
    fill("drained", "int", "g", "DELETE FROM %s");
    assertThat(explain("drained").get(0).get(ExplainColumns.CAUSE)).isEqualTo("deletes");
    database.execute("REINDEX TABLE drained");
    assertThat(explain("drained").get(0).get(ExplainColumns.CAUSE)).isEqualTo("healthy");
  }

  @Test
  void aHashMayBePackedButNotReplacedWithASequence() throws SQLException {
    fill("hashes", "text", "md5(g::text)", "ANALYZE %s");
    assertThat(explain("hashes"))
        .map(row -> row.get(ExplainColumns.CURE))
        .contains("uuid")
        .doesNotContain("serial", "time-ordered");
  }

  @Test
  void aRedesignIsNotCreditedWithTheGainOfItsRebuild() throws SQLException {
    fill("ids", "text", "md5(g::text)::uuid", "DELETE FROM %s WHERE id %% 5 < 3");
    List<Result> rows = explain("ids");
    assertThat(rows.get(0).get(ExplainColumns.ADVICE))
        .startsWith("Rebuild it.")
        // An entry of 52 bytes becomes one of 20, and new ones fill their leaves better.
        .containsPattern("about [67]\\d% smaller still if you could use a bigint");
  }

  @Test
  void aFreshBuildOfRandomKeysIsHealthyButWarnedOfItsWaveOfSplits() throws SQLException {
    fill("fresh", "uuid", "md5(g::text)::uuid", "REINDEX TABLE %s");
    assertThat(explain("fresh").get(0).get(ExplainColumns.ADVICE))
        .startsWith("Leave it alone. Expect it to grow by");
    fill("steady", "int", "g", "REINDEX TABLE %s");
    assertThat(explain("steady").get(0).get(ExplainColumns.ADVICE)).isEqualTo("Leave it alone.");
  }
}
