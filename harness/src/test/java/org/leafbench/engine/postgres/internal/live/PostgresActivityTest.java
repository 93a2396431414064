package org.leafbench.engine.postgres.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.LiveIndexes;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.engine.postgres.internal.connect.TimeLimits;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/** What the server tells of a table's writes, and the twin that follows from its options. */
class PostgresActivityTest {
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

  /** Runs statements, and has each counted before the next. */
  private static void run(String statements) throws SQLException {
    try (Connection connection = ScratchDatabase.connect(database.url);
        Statement statement = connection.createStatement()) {
      for (String sql : statements.split(";")) {
        statement.execute(sql);
        ScratchDatabase.flushStatistics(statement);
      }
    }
  }

  private static void create(String table, int rows) throws SQLException {
    run(
        "CREATE TABLE %1$s (id serial PRIMARY KEY, a int) WITH (autovacuum_enabled = off); INSERT INTO %1$s (a) SELECT generate_series(1, %2$d); GRANT SELECT ON %1$s TO PUBLIC"
            .formatted(table, rows));
  }

  private static Activity activity(String url, String table) throws SQLException {
    return LiveIndexes.activity(url, table, table + "_pkey");
  }

  private static Activity activity(String table) throws SQLException {
    return activity(database.url, table);
  }

  private static long holdSnapshot(Connection session) throws SQLException {
    session.setAutoCommit(false);
    session.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    return Sql.number(session, "SELECT pg_backend_pid() AS secret");
  }

  @Test
  void aSessionIsNamedOnceAVacuumHasHadToLeaveManyRowsForIt() throws SQLException {
    create("held", 5000);
    create("hardly", 5000);
    try (Connection session = ScratchDatabase.connect(database.url)) {
      run("VACUUM held");
      long id = holdSnapshot(session);
      run("UPDATE held SET a = -a; DELETE FROM hardly WHERE id < 50; SELECT pg_sleep(1.1)");
      assertThat(activity("held").holder()).as("before a vacuum has tried").isNull();
      run("VACUUM held, hardly");
      assertThat(activity(database.monitorUrl, "held").holder())
          .matches(
              "session " + id + ", whose transaction has been open for (a second|\\d+ seconds)");
      assertThat(activity("hardly").holder()).isNull();
      run("REVOKE SELECT ON pg_stat_activity FROM PUBLIC");
      assertThat(activity(database.monitorUrl, "held").holder()).isNull();
      run("GRANT SELECT ON pg_stat_activity TO PUBLIC");
    }
    assertThat(activity("held").holder()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          timestamptz | '2001-01-01' | '2000-06-01'::date | SELECT | time has passed
          date | '2001-01-01' | '2000-06-01' | ANALYZE part; DELETE FROM part WHERE id = 1 | time has passed
          date | '2001-01-01' | '2000-06-01' | ANALYZE part; DELETE FROM part WHERE id < 50 | time has passed
          date | '2001-01-01' | '2000-06-01' | ANALYZE part; UPDATE part SET id = -id WHERE id < 50 |
          timestamp | '2999-01-01' | '2000-06-01' | SELECT |
          date | MAXVALUE | '2000-06-01' | SELECT |
          bigserial | 501 | g | CREATE TABLE later PARTITION OF whole FOR VALUES FROM (501) TO (999); INSERT INTO whole VALUES (0, 501) | used up
          bigserial | 501 | g | CREATE TABLE later PARTITION OF whole FOR VALUES FROM (501) TO (999) |
          bigint | 501 | g | CREATE TABLE later PARTITION OF whole FOR VALUES FROM (501) TO (999); INSERT INTO whole VALUES (0, 501) |
          """)
  void aPartitionIsClosedOnceItsRangeIsOver(
      String type, String bound, String value, String then, String why) throws SQLException {
    run(
        "DROP TABLE IF EXISTS whole; CREATE TABLE whole (id int, k %s) PARTITION BY RANGE (k); CREATE TABLE part PARTITION OF whole (PRIMARY KEY (id)) FOR VALUES FROM (MINVALUE) TO (%s) WITH (autovacuum_enabled = off); INSERT INTO whole SELECT g, %s FROM generate_series(1, 500) g; GRANT SELECT ON part TO PUBLIC; %s"
            .formatted(type, bound, value, then));
    assertThat(activity(database.monitorUrl, "part").closed())
        .matches(closed -> why == null ? closed == null : closed != null && closed.contains(why));
  }

  @Test
  void aTableIsClosedOnceItHasNotBeenWrittenForLong() throws SQLException {
    create("quiet", 100);
    run("ANALYZE quiet");
    assertThat(activity("quiet").closed()).isNull();
    assertThat(isQuietForNoTime()).isTrue();
    run("DELETE FROM quiet WHERE id = 1");
    assertThat(isQuietForNoTime()).isFalse();
  }

  private static boolean isQuietForNoTime() throws SQLException {
    try (Connection connection = ScratchDatabase.connect(database.url);
        Transaction transaction =
            new Transaction(connection, Duration.ofMinutes(1), TimeLimits.of(connection))) {
      return ClosedTable.why(
              transaction, Relation.find(transaction, "public", "quiet_pkey"), Duration.ZERO)
          .isPresent();
    }
  }

  @Test
  void countersThatWereResetAreNotWholeEvenIfTheyAddUp() throws SQLException {
    create("queue", 3000);
    create("old", 3000);
    run("DELETE FROM queue");
    assertThat(activity("queue").counters().whole()).isTrue();
    run(
        "SELECT pg_stat_reset(); INSERT INTO queue (a) SELECT generate_series(1, 3000); DELETE FROM"
            + " queue WHERE a > 100");
    create("young", 3000);
    assertThat(activity("queue").counters().whole()).isFalse();
    assertThat(activity("old").counters().whole()).isFalse();
    assertThat(activity("old").counters().span()).isPositive();
    assertThat(activity("young").counters().whole()).isTrue();
    assertThat(activity("young").counters().span()).isNull();
    run("ANALYZE young; SELECT pg_stat_reset_single_table_counters('queue'::regclass)");
    assertThat(activity("old").counters().span()).as("after another table's reset").isNull();
  }
}
