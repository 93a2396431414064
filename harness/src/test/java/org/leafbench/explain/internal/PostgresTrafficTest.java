package org.leafbench.explain.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.sql.SQLException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.postgres.ScratchDatabase;

/** Tables that are updated, steady or loaded out of order, each explained with no hints. */
class PostgresTrafficTest {
  private static final String BY_HAND = " WITH (autovacuum_enabled = off)";
  private ScratchDatabase database;

  @BeforeEach
  void create() throws SQLException {
    database = new ScratchDatabase();
  }

  @AfterEach
  void drop() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  /** Runs statements for each round, whose number stands in place of $r. */
  private void rounds(int from, int to, String... statements) throws SQLException {
    database.executeCounted(
        IntStream.range(from, to)
            .boxed()
            .flatMap(round -> Stream.of(statements).map(sql -> sql.replace("$r", round.toString())))
            .toArray(String[]::new));
  }

  private Said explain(String index) throws IOException {
    return Said.of(database.url, "--index", index);
  }

  @Test
  void countedDeletesAreTheCauseWhateverTheOrder() throws Exception {
    database.executeCounted(
        "CREATE TABLE jobs (id uuid PRIMARY KEY, state int, n int)" + BY_HAND,
        "CREATE INDEX ON jobs (state)",
        "INSERT INTO jobs SELECT md5(g::text)::uuid, 0, g FROM generate_series(1, 30000) g",
        "UPDATE jobs SET state = 1",
        "DELETE FROM jobs WHERE n <= 25500",
        "VACUUM ANALYZE jobs");
    explain("jobs_pkey").assertIs("deletes", "growing", "rebuild");
  }

  @Test
  void aDrainedQueueKeepsItsPagesForTheNextBurst() throws Exception {
    database.executeCounted(
        "CREATE TABLE work (id bigserial PRIMARY KEY, ready boolean DEFAULT true)" + BY_HAND,
        "CREATE INDEX work_ready ON work (id) WHERE ready",
        "INSERT INTO work SELECT FROM generate_series(1, 20000)",
        "UPDATE work SET ready = false",
        "VACUUM ANALYZE work");
    Said said = explain("work_ready");
    said.assertIs("deletes", "steady|unknown", "none");
    assertThat(said.text("finding")).contains("no live entries", "pages are empty");
  }

  @Test
  void aSteadyQueueComesBackToItsSize() throws Exception {
    String[] cycle = {
      "INSERT INTO q (due) SELECT $r * 30000 + g FROM generate_series(1, 30000) g",
      "UPDATE q SET state = 1 WHERE state = 0 AND due <= $r * 30000 + 28000",
      "DELETE FROM q WHERE state = 1",
      "VACUUM ANALYZE q"
    };
    database.executeCounted(
        "CREATE TABLE q (id bigserial PRIMARY KEY, state int DEFAULT 0, due bigint)" + BY_HAND,
        "CREATE INDEX q_ready ON q (due) WHERE state = 0");
    rounds(0, 2, cycle);
    Said said = explain("q_ready");
    said.assertIs("deletes", "steady", "none");
    assertThat(said.text("advice")).contains("working size", "have the table vacuumed");
    assertThat(said.cure("rebuild").get("gain_lasts").asInt()).isZero();
    database.executeCounted("REINDEX INDEX q_ready");
    rounds(2, 6, cycle);
    assertThat(said.cure("rebuild").get("settled_bytes").asLong())
        .isCloseTo(database.indexSizes().get("q_ready"), withinPercentage(25));
  }

  @Test
  void aFewFailedJobsKeepAnIndexFromSettling() throws Exception {
    database.executeCounted(
        "CREATE TABLE jobs (id bigserial PRIMARY KEY, state text)" + BY_HAND,
        "CREATE INDEX jobs_fetch ON jobs (state, id)");
    rounds(
        0,
        12,
        "INSERT INTO jobs (state) SELECT 'queued' FROM generate_series(1, 4000)",
        "UPDATE jobs SET state = CASE WHEN abs(hashint8(id)) % 50 = 0 THEN 'failed' ELSE 'done'"
            + " END WHERE state = 'queued' AND id <= $r * 4000",
        "DELETE FROM jobs WHERE state = 'done' AND id <= ($r - 1) * 4000",
        "VACUUM ANALYZE jobs");
    Said leaking = explain("jobs_pkey");
    leaking.assertIs("deletes", "steady", "rebuild");
    assertThat(leaking.cure("rebuild").hasNonNull("settled_bytes")).isFalse();
    assertThat(leaking.text("advice")).contains("never settles");
    assertThat(explain("jobs_fetch").cure("rebuild").get("gain_lasts").asInt()).isZero();
  }

  @Test
  void heartbeatsAreUpdatesThatCannotBeHot() throws Exception {
    database.executeCounted(
        "CREATE TABLE logins (id uuid PRIMARY KEY, n int, seen bigint)" + BY_HAND,
        "CREATE INDEX logins_seen ON logins (seen)");
    rounds(
        0,
        30,
        "INSERT INTO logins SELECT md5(i::text)::uuid, i, $r * 1000000 + i FROM"
            + " generate_series($r * 250, $r * 250 + 249) i",
        "UPDATE logins SET seen = $r * 1000000 + 500000 + abs(hashint4(n + $r)) % 400000 WHERE $r"
            + " - n / 250 <= abs(hashint4(n)) % 16",
        "VACUUM ANALYZE logins");
    Said said = explain("logins_seen");
    said.assertIs("updates", "steady|growing", "rebuild");
    assertThat(said.text("traffic_evidence")).contains("none of them HOT");
  }

  @Test
  void aFewRowsOutOfPlaceDoNotChangeTheAnswer() throws Exception {
    database.executeCounted(
        "CREATE TABLE files (path text PRIMARY KEY)" + BY_HAND,
        "INSERT INTO files SELECT '/srv/' || left(md5('d' || i / 40), 4 + i / 40 % 9) || '/' ||"
            + " left(md5(i::text), 8 + i % 17) FROM generate_series(1, 60000) i ORDER BY 1");
    assertThat(
            database.number(
                "SELECT count(*) FROM (SELECT path < lag(path) OVER (ORDER BY ctid) back FROM"
                    + " files) f WHERE back"))
        .isPositive();
    Said said = explain("files_pkey");
    said.assertIs("healthy", "growing", "none");
    assertThat(said.text("replayed_leaves")).isEqualTo(said.text("measured_leaves"));
  }

  @Test
  void updatesThatWaitForAutovacuumAreNoFault() throws Exception {
    database.executeCounted(
        "CREATE TABLE acct (id serial PRIMARY KEY, name text, balance int, pad char(400) DEFAULT"
            + " '')",
        "CREATE INDEX acct_name ON acct (name)",
        "INSERT INTO acct SELECT g, lpad(g::text, 20, '0'), 0 FROM generate_series(1, 15000) g",
        "VACUUM ANALYZE acct",
        "UPDATE acct SET balance = 1 WHERE id % 50 < 9");
    Said said = explain("acct_name");
    assertThat(said.text("cause")).isIn("updates", "healthy");
    assertThat(said.text("finding") + said.text("advice")).doesNotContain("delete", "holds back");
  }

  @Test
  void anIndexOfNullsIsCuredByLeavingThemOut() throws Exception {
    database.executeCounted(
        "CREATE TABLE runs (n int, attr text)" + BY_HAND,
        "CREATE INDEX runs_attr ON runs (attr, n DESC)");
    rounds(
        0,
        8,
        "INSERT INTO runs SELECT i, CASE WHEN i % 100 = 0 THEN 'k' || i % 7 END FROM"
            + " generate_series($r * 5000, $r * 5000 + 4999) i",
        "DELETE FROM runs WHERE n < ($r - 3) * 5000",
        "VACUUM ANALYZE runs");
    Said said = explain("runs_attr");
    assertThat(said.advised()).isEqualTo("partial");
    long before = database.indexSizes().get("runs_attr");
    database.executeCounted(said.cure("partial").get("sql").asText().split("\n"));
    assertThat(database.indexSizes().get("runs_attr")).isLessThan(before / 10);
  }
}
