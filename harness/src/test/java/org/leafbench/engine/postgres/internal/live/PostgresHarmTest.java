package org.leafbench.engine.postgres.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.leafbench.engine.postgres.ScratchDatabase.connect;
import static org.leafbench.engine.postgres.ScratchDatabase.inspect;
import static org.leafbench.engine.postgres.ScratchDatabase.inspector;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Database;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.Tree;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

/** What {@code inspect} does to a server in use, and what such a server does to it. */
class PostgresHarmTest {
  private static final String SESSION_STATE =
      "SELECT name || '=' || setting FROM pg_settings WHERE source = 'session' AND name <>"
          + " 'application_name' UNION ALL SELECT statement FROM pg_prepared_statements";

  @Test
  void reportsAndRunsLeaveNothingOnAPoolersConnection() throws SQLException {
    String url = System.getenv("LEAFBENCH_PGBOUNCER_URL");
    assumeTrue(url != null, "LEAFBENCH_PGBOUNCER_URL is not set");
    Keys keys = Workloads.batched().generate(RunLengths.fixed(10), 2000, 1);
    try (Connection application = connect(url + "&prepareThreshold=0");
        Statement statement = application.createStatement()) {
      List<String> before = Sql.list(application, SESSION_STATE, row -> row.getString(1));
      statement.execute("CREATE TABLE pooled (id int PRIMARY KEY)");
      try {
        for (int report = 0; report < 2; report++) {
          try (Inspector inspector = inspector(url)) {
            assertThat(named(inspector, "pooled_pkey").reader().read().entries()).isEqualTo(report);
          }
          JdbcUrl pooler = new JdbcUrl(url, Server.password());
          try (Database run =
                  new PostgresEngine().open(Server.POSTGRES.settings().withUrl(pooler));
              Tree tree = run.createTree()) {
            for (int from = 0; from < keys.size(); from += 100) {
              tree.insert(keys, from, from + 100);
            }
            assertThat(tree.leaves()).isGreaterThan(4);
          }
          assertThat(statement.executeUpdate("INSERT INTO pooled VALUES (" + report + ")")).isOne();
        }
        Question question =
            new Question(
                new Selection(List.of(), List.of(), List.of("pooled_pkey")),
                null,
                List.of(0.5),
                null,
                null,
                Question.MOST_ROWS,
                Duration.ofMinutes(1));
        Explainer explainer =
            new Explainer(new PostgresEngine(), new JdbcUrl(url, Server.password()), question);
        assertThat(explainer.explain(share -> {}).results()).isNotEmpty();
        assertThat(Sql.list(application, SESSION_STATE, row -> row.getString(1))).isEqualTo(before);
      } finally {
        statement.execute("DROP TABLE pooled");
      }
    }
  }

  @Test
  void aColdIndexAndItsTableStayOutOfTheCache() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase()) {
      // Both are written past the cache, or through a ring of 2,048 buffers.
      database.execute(
          "CREATE EXTENSION pg_buffercache",
          "CREATE TABLE cold WITH (fillfactor = 10, autovacuum_enabled = off) AS"
              + " SELECT generate_series(1, 150000)::bigint AS id",
          "CREATE INDEX cold_key ON cold (id) WITH (fillfactor = 10)");
      String cached =
          "SELECT count(*) FROM pg_buffercache b, pg_database d WHERE d.oid = b.reldatabase AND"
              + " datname = current_database() AND relfilenode = pg_relation_filenode('%s')";
      long tableBefore = database.number(cached.formatted("cold"));
      Survey survey = inspect(database.url, false).get("cold_key");
      assertThat(survey.histogram().values().stream().mapToLong(n -> n).sum())
          .isEqualTo(survey.leaves());
      assertThat(database.number(cached.formatted("cold_key")))
          .isLessThan(survey.leaves() * 15 / 100);
      assertThat(database.number(cached.formatted("cold")) - tableBefore).isLessThanOrEqualTo(1100);
    }
  }

  @Test
  void aLockedDroppedOrSlowIndexCostsOnlyItself() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase();
        Inspector inspector = inspector(database.url);
        Connection ddl = connect(database.url);
        Statement statement = ddl.createStatement()) {
      for (String table : List.of("locked", "dropped", "rebuilt")) {
        statement.execute("CREATE TABLE " + table + " (id int PRIMARY KEY)");
      }
      Inspector.Reader locked = named(inspector, "locked_pkey").reader();
      Inspector.Reader dropped = named(inspector, "dropped_pkey").reader();
      Inspector.Reader rebuilt = named(inspector, "rebuilt_pkey").reader();
      statement.execute("DROP TABLE dropped; INSERT INTO rebuilt VALUES (1)");
      statement.execute("REINDEX INDEX CONCURRENTLY rebuilt_pkey");
      ddl.setAutoCommit(false);
      statement.execute("LOCK locked");
      assertThatThrownBy(locked::read).hasMessageContaining("is locked");
      assertThatThrownBy(dropped::read).hasMessageContaining("dropped");
      assertThat(rebuilt.read().entries()).isOne();
      inspector.prepare(List.of(), false, Duration.ofMillis(200));
      assertThatThrownBy(locked::read).hasMessageContaining("--timeout");
    }
  }

  @Test
  void aUserWithoutRightsIsToldTheGrantThatIsEnough() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase()) {
      database.execute(
          "CREATE TABLE hidden (id int PRIMARY KEY)",
          "INSERT INTO hidden SELECT generate_series(1, 1000)",
          "REVOKE pg_monitor FROM " + database.name);
      String grant = "GRANT pg_stat_scan_tables TO " + database.name + ";";
      assertThatThrownBy(() -> inspect(database.monitorUrl, false)).hasMessageEndingWith(grant);
      database.execute(grant);
      assertThat(inspect(database.monitorUrl, false).get("hidden_pkey").leaves()).isEqualTo(3);
    }
  }

  @Test
  void partitionsAndToastIndexesAnswerToTheirParents() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase();
        Inspector inspector = inspector(database.url)) {
      database.execute(
          "CREATE TABLE top (id int PRIMARY KEY, body text) PARTITION BY RANGE (id)",
          "CREATE TABLE mid PARTITION OF top DEFAULT PARTITION BY RANGE (id)",
          "CREATE TABLE low PARTITION OF mid DEFAULT");
      assertThat(inspector.aliases(named(inspector, "low_pkey")))
          .extracting(index -> index.table() + " " + index.name())
          .containsExactlyInAnyOrder("mid mid_pkey", "top top_pkey");
      assertThat(inspector.aliases(named(inspector, "pg_toast_")))
          .extracting(Inspector.Index::table)
          .containsExactlyInAnyOrder("low", "mid", "top");
    }
  }

  @Test
  void aPredicateIsRunOnlyIfItIsBuiltIn() throws SQLException {
    try (ScratchDatabase database = new ScratchDatabase()) {
      database.execute(
          "CREATE FUNCTION odd(int) RETurns bool IMMUTABLE LANGUAGE sql AS 'SELECT $1 % 2 = 1'",
          "CREATE TABLE \"it's?\" AS SELECT g AS id, '{\"a\": 1}'::jsonb AS doc"
              + " FROM generate_series(1, 1000) g",
          "CREATE INDEX own ON \"it's?\" (id) WHERE odd(id)",
          "CREATE INDEX \"built'in?\" ON \"it's?\" (id) WHERE doc ? 'a'",
          "CREATE OR REPLACE FUNCTION odd(int) RETurns bool IMMUTABLE LANGUAGE plpgsql"
              + " AS 'BEGIN RAISE ''called''; END'");
      Map<String, Survey> surveys = inspect(database.url, true);
      assertThat(surveys.get("own").entries()).isEqualTo(500);
      assertThat(surveys.get("built'in?").deadEntries()).isZero();
    }
  }

  private static Inspector.Index named(Inspector inspector, String prefix) throws SQLException {
    return inspector.indexes().stream()
        .filter(index -> index.name().startsWith(prefix))
        .findFirst()
        .orElseThrow();
  }
}
