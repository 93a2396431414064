package org.leafbench.explain.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.cli.Cli;
import org.leafbench.engine.postgres.ScratchDatabase;

class PostgresPlanTest {
  private static final String NO_VACUUM = " WITH (autovacuum_enabled = off)";
  private static final double MIB = 1 << 20;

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

  private void fill(String... statements) throws SQLException {
    database.executeCounted(
        Stream.concat(Stream.of(statements), Stream.of("VACUUM ANALYZE")).toArray(String[]::new));
  }

  private void assertThatItGivesWhatItPromises(Planned plan) throws SQLException {
    String size = "SELECT sum(pg_relation_size(indexrelid)) FROM pg_stat_user_indexes";
    long before = database.number(size);
    database.execute(plan.statements().toArray(String[]::new));
    assertThat(before - database.number(size)).isCloseTo(plan.promised(), withinPercentage(5));
  }

  @Test
  void indexesOfMostlyNullsBecomePartialAndTheCoveredOneIsPointedOut() throws Exception {
    fill(
        "CREATE TABLE calls (id bigserial PRIMARY KEY, made bytea, block int NOT NULL, pos int NOT"
            + " NULL)"
            + NO_VACUUM,
        "CREATE INDEX calls_made ON calls (made)",
        "CREATE INDEX calls_made_recent ON calls (made, block DESC, pos DESC)",
        "INSERT INTO calls (made, block, pos) SELECT CASE WHEN i % 50 = 0 THEN"
            + " substr(sha256(i::text::bytea), 1, 20) END, i / 100, i % 100 FROM generate_series(1,"
            + " 100000) i");
    Planned plan = Planned.of(database.url, "--min-gain", "256KiB");

    assertThat(plan.subjects("steps"))
        .containsExactly("calls_made_recent on calls", "calls_made on calls");
    assertThat(plan.steps()).allMatch(step -> step.get("action").asText().endsWith("is null"));
    assertThat(plan.paragraphs("cautions"))
        .containsPattern("calls_made on calls .* is covered by calls_made_recent")
        .doesNotContain("calls_pkey", "Nothing has scanned", "DROP");
    assertThatItGivesWhatItPromises(plan);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 400})
  void aPartitionedIndexIsOneEntryWithItsClosedPartitionsApart(int daysAgo) throws Exception {
    database.execute(
        "CREATE TABLE readings (at timestamptz NOT NULL, ref uuid NOT NULL) PARTITION BY RANGE"
            + " (at)");
    for (int day = -3; day <= 0; day++) {
      database.execute(
          "CREATE TABLE readings_%d PARTITION OF readings FOR VALUES FROM (current_date + %d) TO (current_date + %d)%s"
              .formatted(day + 4, day - daysAgo, (day < 0 ? day + 1 : 2) - daysAgo, NO_VACUUM));
    }
    fill(
        "CREATE INDEX readings_ref ON readings (ref)",
        "INSERT INTO readings SELECT current_date - "
            + (3 + daysAgo)
            + " + i * interval '1 day' / 26500,"
            + " md5(i::text)::uuid FROM generate_series(0, 105999) i");
    database.executeCounted("DELETE FROM readings_1 WHERE hashtext(ref::text) % 20 = 0");
    Planned plan =
        Planned.of(database.url, "--index", "readings_ref", "--min-gain", "512KiB", "--top", "2");

    JsonNode step = plan.entry("steps", "readings_ref on readings");
    assertThat(plan.steps()).hasSize(1);
    assertThat(step.get("action").asText()).isEqualTo("rebuild it in 3 closed partitions");
    assertThat(step.get("reason").asText()).contains("Leave the live partition readings_4 alone");
    assertThat(plan.paragraphs("cautions"))
        .containsPattern(
            "Nothing has scanned readings_ref on readings .* have run, which is \\w+ \\w+");
    assertThat(step.get("lasting_gain_bytes")).isEqualTo(step.get("gain_bytes"));
    assertThatItGivesWhatItPromises(plan);
  }

  @Test
  void aReferenceIsOfferedNoOtherIdsAndItsParentNamesTheForeignKey() throws Exception {
    fill(
        "CREATE TABLE parent (id varchar(64) PRIMARY KEY)",
        "CREATE TABLE child (n serial PRIMARY KEY, parent_id varchar(64) NOT NULL CONSTRAINT"
            + " of_parent REFERENCES parent)",
        "CREATE INDEX child_parent ON child (parent_id)",
        "INSERT INTO parent SELECT md5(g::text)::uuid::text FROM generate_series(1, 10000) g",
        "INSERT INTO child (parent_id) SELECT md5((1 + g * 7919 % 10000)::text)::uuid::text FROM"
            + " generate_series(1, 30000) g");
    Planned child = Planned.of(database.url, "--index", "child_parent");
    Planned plan = Planned.of(database.url, "--min-gain", "100KiB");

    assertThat(child.report().findValuesAsText("cure"))
        .contains("rebuild")
        .doesNotContain("serial", "uuid", "time-ordered");
    assertThat(child.report().at("/results/0/advice").asText())
        .contains("a foreign key to parent (id)");
    assertThat(plan.subjects("redesigns")).containsExactly("parent_pkey on parent");
    assertThat(plan.list("redesigns").get(0).get("text").asText())
        .contains("here and in the table", "the foreign key of_parent on child (parent_id)");
  }

  @Test
  void aTableThatIsMostlyEmptyIsNamedThoughOnlyIndexesAreJudged() throws Exception {
    fill(
        "CREATE TABLE wide (id serial PRIMARY KEY, body text)" + NO_VACUUM,
        "INSERT INTO wide (body) SELECT repeat('x', 1000) FROM generate_series(1, 4000)",
        "CREATE TABLE dense AS TABLE wide",
        "ALTER TABLE dense ADD PRIMARY KEY (id)",
        "DELETE FROM wide WHERE id < 3800");

    assertThat(Planned.of(database.url).paragraphs("obstacles"))
        .containsPattern("4\\.\\d MiB in the table public.wide")
        .doesNotContain("dense");
    assertThat(Cli.run("explain", database.url).out().replace('\n', ' '))
        .contains("Tables' own pages are not judged.");
  }

  @Test
  void aLockedTableIsALineAndTheRestIsStillPlanned() throws Exception {
    for (String table : List.of("free", "held")) {
      fill(
          "CREATE TABLE " + table + " (id serial PRIMARY KEY)" + NO_VACUUM,
          "INSERT INTO " + table + " SELECT generate_series(1, 100000)",
          "DELETE FROM " + table + " WHERE id % 10 > 0");
    }
    try (Connection holder = ScratchDatabase.connect(database.url);
        Statement statement = holder.createStatement()) {
      holder.setAutoCommit(false);
      statement.execute("LOCK TABLE held");
      Planned plan = Planned.of(database.url, "--timeout", "2s", "--traffic", "static");

      assertThat(plan.command().status()).isEqualTo(1);
      assertThat(plan.command().err()).containsPattern("failed: public.held held_pkey: .*lock");
      assertThat(plan.subjects("steps")).containsExactly("free_pkey on free");
      assertThat(plan.promised() / MIB).isGreaterThan(1.8);
    }
  }
}
