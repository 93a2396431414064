package org.leafbench.engine.postgres.internal.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.leafbench.cli.Cli;
import org.leafbench.engine.Costs;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.postgres.CheckpointTurn;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.engine.postgres.internal.twin.PostgresTwinTest;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** What measuring cost does to a server, and how it copes with the server's other work. */
class MeteredTableTest {
  private static final Metering WRITES = new Metering(1000, null);
  private static final Metering READS = new Metering(0, CacheSize.ofPages(100));
  private static final TypedKeys KEYS =
      TypedKeys.sort(
          PostgresTwinTest.rows("int", IndexKind.PRIMARY, 300, Values.ofNumbers(row -> row)),
          false);
  private static final String LAST_CHECKPOINT =
      "SELECT (redo_lsn - '0/0')::bigint FROM pg_control_checkpoint()";

  private static TypedDatabase open(String url) throws SQLException {
    return new PostgresEngine()
        .openTyped(Server.POSTGRES.settings().withUrl(new JdbcUrl(url, Server.password())));
  }

  /** Returns the cost of the keys, when another session runs these statements halfway through. */
  private static Cost costBeside(String... statements) throws SQLException {
    try (CheckpointTurn turn = new CheckpointTurn();
        TypedDatabase database = open(Server.POSTGRES.url());
        TypedTree tree = database.createTree(KEYS, WRITES)) {
      // In a new file, the other tests will not fill it before this one ends.
      Server.POSTGRES.execute("SELECT pg_switch_wal()");
      tree.checkpoint();
      tree.insert(KEYS.order(), 0, 150);
      // This reads the log so far, before any of it can be removed.
      tree.cost();
      Server.POSTGRES.execute(statements);
      tree.insert(KEYS.order(), 150, 300);
      return tree.cost();
    }
  }

  @Test
  void anotherIndexAndANewLogFileChangeNothing() throws SQLException {
    Cost alone = costBeside();
    Cost beside =
        costBeside(
            "BEGIN",
            "CREATE TABLE neighbour (id int PRIMARY KEY)",
            "INSERT INTO neighbour SELECT generate_series(1, 5000)",
            "ROLLBACK",
            "SELECT pg_switch_wal()");

    assertThat(alone.pageWrites()).isEqualTo(2);
    assertThat(alone.notes()).isEmpty();
    assertThat(beside).isEqualTo(alone);
  }

  @Test
  void anotherSessionsCheckpointIsNoticed() throws SQLException {
    Cost disturbed = costBeside("CHECKPOINT");

    assertThat(disturbed.notes()).singleElement().asString().contains("Another checkpoint");
    assertThat(disturbed.pageWrites()).isEqualTo(2);
  }

  @Test
  void aLogThatWasRemovedGivesNoFigure() throws SQLException {
    Cost lost = costBeside("SELECT pg_switch_wal()", "CHECKPOINT");

    assertThat(lost.notes()).singleElement().asString().contains("removed a part of the WAL");
    assertThat(lost.logBytes()).isNull();
    assertThat(lost.pageWrites()).isNull();
  }

  @Test
  void onlyCountingWritesStartsACheckpointAndNothingIsLeft() throws Exception {
    try (ScratchDatabase scratch = new ScratchDatabase()) {
      try (CheckpointTurn turn = new CheckpointTurn();
          TypedDatabase database = open(scratch.url)) {
        // The server's own clock starts again with this one.
        scratch.execute("CHECKPOINT");
        long before = scratch.number(LAST_CHECKPOINT);

        Cost cost = Costs.of(database.createTree(KEYS, READS), KEYS, READS, 100);
        assertThat(cost.pageReads()).isPositive();
        assertThat(cost.logBytes()).isNull();
        assertThat(scratch.number(LAST_CHECKPOINT)).isEqualTo(before);

        Costs.of(database.createTree(KEYS, WRITES), KEYS, WRITES, 100);
        assertThat(scratch.number(LAST_CHECKPOINT)).isGreaterThan(before);
      }
      assertThat(scratch.number("SELECT count(*) FROM pg_class WHERE relname LIKE 'leafbench%'"))
          .isZero();
    }
  }

  @Test
  void aUserWithoutTheRightIsToldWhatToGrant() throws SQLException {
    try (ScratchDatabase scratch = new ScratchDatabase()) {
      Cli cli =
          Cli.run(
              ("run --engine postgres --keys 999 --checkpoint-keys 99 --url " + scratch.monitorUrl)
                  .split(" "));

      assertThat(cli.status()).isNotZero();
      assertThat(cli.err()).contains("ALTER ROLE", "SUPERUSER");
    }
  }

  @Test
  void aPoolerIsRefusedForReadsOnly() throws SQLException {
    String url = System.getenv("LEAFBENCH_PGBOUNCER_URL");
    assumeTrue(url != null, "LEAFBENCH_PGBOUNCER_URL is not set");
    try (TypedDatabase database = open(url)) {
      database.checkMetering(WRITES);
      assertThatThrownBy(() -> database.checkMetering(READS))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("pooler");
    }
  }
}
