package org.leafbench.explain.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Sql;
import org.leafbench.engine.postgres.CheckpointTurn;
import org.leafbench.engine.postgres.ScratchDatabase;

/** Carries out cures on a server, and holds what they cost against what {@code explain} said. */
class PostgresPriceTest {
  private static final int ROWS = 60_000;
  private static final int INTERVAL = 1500;
  private static final int CACHE = 100;
  private static final int LOOKUPS = 4000;

  private ScratchDatabase database;
  private Connection session;
  private CheckpointTurn turn;

  @BeforeEach
  void create() throws SQLException {
    database = new ScratchDatabase();
    turn = new CheckpointTurn();
    session = ScratchDatabase.connect(database.url);
    run(
        "CREATE EXTENSION pg_walinspect",
        "SET temp_buffers = " + CACHE,
        // Without it, a checkpoint would recycle the log before it has been read.
        "SELECT pg_create_physical_replication_slot('price_' || pg_backend_pid(), true, true)");
  }

  @AfterEach
  void drop() throws SQLException {
    if (database != null) {
      session.close();
      turn.close();
      database.close();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "none | md5(g::text)::uuid",
        "rebuild | md5(g::text)::uuid",
        "fillfactor:70 | md5(g::text)::uuid",
        "none | -g::bigint",
        "direction | -g::bigint",
      })
  void theLogIsAsPriced(String cure, String key) throws Exception {
    fill("", key);
    Said said = explain();
    JsonNode priced = said.cure(cure);
    if (priced.hasNonNull("sql")) {
      long logged = logged(priced.get("sql").asText().split("\n"));
      assertThat(priced.get("cure_log_bytes").asLong()).isCloseTo(logged, withinPercentage(10));
    }
    int writes = ROWS / 5;
    Stream<String> rounds =
        IntStream.range(0, writes / INTERVAL)
            .mapToObj(round -> ROWS + round * INTERVAL)
            .flatMap(last -> Stream.of("CHECKPOINT", insert(key, last + 1, last + INTERVAL)));
    double each = (double) logged(rounds.toArray(String[]::new)) / writes;
    assertThat(said.row(cure, 0.2).get("log_bytes_per_write").asDouble())
        .isCloseTo(each, withinPercentage(10));
  }

  /** A temporary copy has a cache of its own. Its searches find no row, or read the index alone. */
  @ParameterizedTest
  @ValueSource(strings = {"none", "rebuild"})
  void theReadsAreAsPriced(String cure) throws Exception {
    String key = "md5(g::text)::uuid";
    fill("", key);
    JsonNode priced = explain().cure(cure);
    fill("TEMP", key);
    run(
        cure.equals("rebuild") ? "REINDEX INDEX pg_temp.t_k" : "SELECT",
        "SET enable_bitmapscan = off");
    String search =
        "SELECT count(*) FROM generate_series(1, %d) g, LATERAL (SELECT FROM t WHERE k %s"
            + " md5('other' || g)::uuid ORDER BY k LIMIT %d) found";
    String lookups = search.formatted(LOOKUPS, "=", 1);
    run(lookups);
    assertThat(priced.get("reads_per_lookup").asDouble())
        .isCloseTo((double) reads(lookups) / LOOKUPS, withinPercentage(10));
    assertThat(priced.get("reads_per_scan").asDouble())
        .isCloseTo((double) reads(search.formatted(500, ">=", 1000)) / 500, withinPercentage(10));
  }

  @Test
  void itSaysWhenAGainIsOnlyDiskSpaceAndWhenTheSmallerIndexWritesMore() throws Exception {
    fill("", "md5(g::text)::uuid");
    assertThat(Said.of(database.url, "--index", "t_k").text("price"))
        .contains("only disk space", "The smaller index writes", "(shared_buffers)", "a guess");
  }

  private Said explain() throws IOException {
    return Said.of(
        database.url,
        "--index",
        "t_k",
        "--grow",
        "20%",
        "--checkpoint-keys",
        "" + INTERVAL,
        "--cache",
        "" + CACHE);
  }

  private void fill(String kind, String key) throws SQLException {
    run(
        "CREATE %s TABLE t (k %s) WITH (autovacuum_enabled = off)"
            .formatted(kind, key.substring(key.lastIndexOf(':') + 1)),
        "CREATE INDEX t_k ON t (k)",
        insert(key, 1, ROWS),
        "VACUUM ANALYZE t",
        "SELECT pg_stat_force_next_flush()");
  }

  private static String insert(String key, int from, int to) {
    return "INSERT INTO t SELECT %s FROM generate_series(%d, %d) g".formatted(key, from, to);
  }

  /** Returns the bytes of the records in the server's log that touch the index, as it is after. */
  private long logged(String... statements) throws SQLException {
    String place = "SELECT pg_current_wal_insert_lsn() - '0/0'";
    long from = Sql.number(session, place);
    run(statements);
    long to = Sql.number(session, place);
    run("CHECKPOINT");
    return Sql.number(
        session,
        ("SELECT sum(record_length) FROM pg_get_wal_records_info('0/0'::pg_lsn + %d, '0/0'::pg_lsn"
                + " + %d) WHERE block_ref LIKE '%%/' || pg_relation_filenode('t_k') || ' %%'")
            .formatted(from, to));
  }

  private long reads(String query) throws SQLException {
    String misses =
        "SELECT pg_stat_get_xact_blocks_fetched(i) - pg_stat_get_xact_blocks_hit(i)"
            + " FROM CAST('pg_temp.t_k' AS regclass) i";
    run("BEGIN");
    long before = Sql.number(session, misses);
    run(query);
    long after = Sql.number(session, misses);
    run("COMMIT");
    return after - before;
  }

  private void run(String... statements) throws SQLException {
    try (Statement statement = session.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }
}
