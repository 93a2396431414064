package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.postgres.ScratchDatabase;

/** What the manual promises of whole commands on a user's PostgreSQL server. */
class PostgresGuardsTest {
  /** A scan's ring has 32 buffers. From version 18 it also has room for the reads in flight. */
  private static final String RING =
      """
      SELECT 32 + coalesce(max(c.setting::int * e.setting::int), 0) FROM pg_settings c, pg_settings e
      WHERE c.name = 'io_combine_limit' AND e.name = 'effective_io_concurrency'
        AND current_setting('server_version_num')::int >= 180000
      """;

  private static ScratchDatabase database;

  @BeforeAll
  static void createDatabase() throws SQLException {
    database = new ScratchDatabase();
    long quarter =
        database.number("SELECT setting::int / 4 FROM pg_settings WHERE name = 'shared_buffers'");
    // At these fillfactors a page of the table holds 22 rows, and one of the index 40.
    database.execute(
        "CREATE EXTENSION pg_buffercache",
        "CREATE TABLE large WITH (fillfactor = 10, autovacuum_enabled = off) AS"
            + " SELECT generate_series(1, %d)::bigint AS id".formatted(24 * quarter),
        "CREATE INDEX large_key ON large (id) WITH (fillfactor = 10)",
        "ANALYZE large");
  }

  @AfterAll
  static void dropDatabase() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  private static Cli run(String command, String url, String flags) {
    return Cli.run(command + " " + url + " " + flags);
  }

  @ParameterizedTest
  @CsvSource({
    "inspect, --format table, 0",
    "inspect, --format json, 0",
    "inspect, --format html, 0",
    "explain, --grow 1%, 1",
    "explain, --grow 1% --max-rows 10000, 3"
  })
  void aCommandScansAndCachesNoMoreThanIsPromised(String command, String flags, int scans)
      throws Exception {
    // This writes both anew, past the cache.
    database.execute("VACUUM FULL large");
    long ring = database.number(RING);
    long tableBefore = cached("large");
    long scansBefore = counter("seq_scan");
    Cli cli = run(command, database.url, "--index large_key " + flags);
    assertThat(cli.status()).as(cli.err()).isZero();
    // Of three scans, the second is a TABLESAMPLE, which the server does not count.
    assertThat(counter("seq_scan") - scansBefore).isEqualTo(scans == 3 ? 2 : scans);
    assertThat(counter("idx_scan")).isZero();
    assertThat(cached("large_key")).isLessThanOrEqualTo(1000 + ring);
    assertThat(cached("large") - tableBefore).isLessThanOrEqualTo(1100 + scans * ring);
  }

  private static long cached(String relation) throws SQLException {
    return database.number(
        "SELECT count(*) FROM pg_buffercache b, pg_database d WHERE d.oid = b.reldatabase AND"
            + " datname = current_database() AND relfilenode = pg_relation_filenode('%s')"
                .formatted(relation));
  }

  /** A session reports its counts as it ends. */
  private static long counter(String name) throws SQLException, InterruptedException {
    String others =
        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()"
            + " AND backend_type = 'client backend' AND pid <> pg_backend_pid()";
    for (int tries = 0; tries < 600 && database.number(others) > 0; tries++) {
      Thread.sleep(50);
    }
    return database.number("SELECT " + name + " FROM pg_stat_user_tables WHERE relname = 'large'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(id) WHERE lower(trim(kind)) IN ('age', 'height', 'weight') AND val::int > 17",
        "((val::int)) WHERE (id > 0 AND upper(lower(trim(kind))) = 'AGE') AND val::int > 17",
        "(id) WHERE NOT (upper(lower(trim(kind))) <> 'AGE' OR val::int <= 17)"
      })
  void aGuardInAPredicateComesBeforeItsCast(String definition) throws Exception {
    database.execute(
        "DROP TABLE IF EXISTS facts",
        "CREATE TABLE facts AS SELECT g AS id, 'Age' AS kind, (g % 90)::text AS val"
            + " FROM generate_series(1, 900) g",
        "CREATE INDEX adults ON facts " + definition,
        "INSERT INTO facts VALUES (901, 'ssn', 'confidential'), (902, NULL, 'confidential')");
    JsonNode index = run("inspect", database.url, "--index adults --format json").results().get(0);
    assertThat(index.get("entries").asLong()).isEqualTo(10 * (89 - 17));
    assertThat(index.get("dead_entries").asLong()).isZero();
    assertThat(run("explain", database.url, "--index adults --format json").results()).isNotEmpty();
  }

  /** A bad tsquery is reported as a syntax error, in the same class as a missing right. */
  @ParameterizedTest
  @ValueSource(strings = {"(a) WHERE a::int > 0", "(a) WHERE numnode(a::tsquery) > 0"})
  void anErrorOverARowQuotesItNowhere(String definition, @TempDir Path folder) throws Exception {
    String ready = "UPDATE pg_index SET indisready = %b WHERE indexrelid = 'failing'::regclass";
    database.execute(
        "DROP TABLE IF EXISTS notes",
        "CREATE TABLE notes AS SELECT '1' AS a",
        "CREATE INDEX failing ON notes " + definition,
        ready.formatted(false),
        "INSERT INTO notes VALUES ('confidential & &')",
        ready.formatted(true));
    for (String command : new String[] {"inspect", "explain"}) {
      Cli cli = run(command, database.url, "--index failing --out " + folder.resolve(command));
      assertThat(cli.out() + cli.err()).contains("SQLSTATE").doesNotContain("confidential");
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(Files.readString(file)).doesNotContain("confidential"));
    }
  }

  @Test
  void aRolesShorterTimeOutHoldsUnlessOneIsGiven() throws SQLException {
    // Each row's test hashes 4 MB, so no machine counts them within the limit.
    database.execute(
        "CREATE TABLE slow AS SELECT 0 AS a",
        "CREATE INDEX slow_key ON slow (a) WHERE md5(repeat('x', a)) <> ''",
        "UPDATE pg_index SET indisready = false WHERE indexrelid = 'slow_key'::regclass",
        "INSERT INTO slow SELECT 4000000 FROM generate_series(1, 200000)",
        "GRANT SELECT ON slow TO " + database.name,
        "ALTER ROLE " + database.name + " SET statement_timeout = 700");
    try {
      for (String command : new String[] {"inspect", "explain"}) {
        assertThat(run(command, database.monitorUrl, "--index slow_key").err())
            .contains("statement_timeout of 700 ms");
        assertThat(run(command, database.monitorUrl, "--index slow_key --timeout 1s").err())
            .contains("longer than --timeout");
      }
    } finally {
      database.execute("ALTER ROLE " + database.name + " RESET ALL", "DROP TABLE slow");
    }
  }

  @Test
  void anExtensionInAClosedSchemaCountsAsMissingUntilTheGrant() throws SQLException, IOException {
    database.execute("CREATE SCHEMA closed", "ALTER EXTENSION pgstattuple SET SCHEMA closed");
    String grant = "GRANT USAGE ON SCHEMA closed TO " + database.name + ";";
    String flags = "--index large_key --format json";
    JsonNode index = run("inspect", database.monitorUrl, flags).results().get(0);
    assertThat(index.get("method").asText()).isEqualTo("statistics");
    assertThat(index.get("caveat").asText()).contains(grant);
    database.execute(grant);
    index = run("inspect", database.monitorUrl, flags).results().get(0);
    assertThat(index.get("method").asText()).isEqualTo("pgstatindex");
  }
}
