package org.leafbench.engine.postgres.internal.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.engine.postgres.internal.twin.PostgresTwinTest;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** What keeps deletes on the server correct and repeatable. */
class PostgresDeleteTest {
  private static final int ROWS = 1000;

  /** The first half of the rows is deleted once all are in. */
  private static TypedKeys halved() {
    Operations.Builder operations = new Operations.Builder();
    IntStream.range(0, ROWS / 2).forEach(row -> operations.delete(row, ROWS));
    Values ids = Values.ofNumbers(row -> row);
    return TypedKeys.sort(
        PostgresTwinTest.rows("int", IndexKind.PRIMARY, ROWS, ids).with(operations.build(true)),
        false);
  }

  private static TypedDatabase open() throws SQLException {
    return new PostgresEngine().openTyped(Server.POSTGRES.settings());
  }

  private static Connection snapshot() throws SQLException {
    Connection reader = Server.POSTGRES.connect();
    reader.setAutoCommit(false);
    reader.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    Sql.number(reader, "SELECT 1");
    return reader;
  }

  @Test
  void aSecondDeleteOfARowFailsEvenIfAnotherHasItsPosition() throws SQLException {
    TypedKeys keys = halved();
    try (TypedDatabase database = open();
        TypedTree tree = database.createTree(keys)) {
      tree.insert(keys.order(), 0, 10);
      tree.delete(0, 1);
      tree.vacuum();
      tree.insert(keys.order(), 10, 11);

      assertThatThrownBy(() -> tree.delete(0, 2)).hasMessageContaining("found 1 of its 2 rows");
      // The failure has left the other row alone.
      tree.delete(1, 2);
      assertThat(tree.survey().deadEntries()).isOne();
    }
  }

  @Test
  void aVacuumWaitsForAnOlderSnapshot() throws SQLException {
    TypedKeys keys = halved();
    try (TypedDatabase database = open();
        TypedTree tree = database.createTree(keys);
        Connection reader = snapshot()) {
      tree.insert(keys.order(), 0, ROWS);
      tree.delete(0, ROWS / 2);
      CompletableFuture<Void> ended =
          CompletableFuture.runAsync(
              () -> assertThatCode(reader::rollback).doesNotThrowAnyException(),
              CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS));
      tree.vacuum();
      ended.join();

      assertThat(tree.survey().entries()).isEqualTo(ROWS / 2);
    }
  }

  @Test
  void aWaitThatDoesNotEndNamesItsCause() throws SQLException {
    try (Connection reader = snapshot();
        Connection writer = Server.POSTGRES.connect()) {
      writer.setAutoCommit(false);
      long transaction = Sql.number(writer, "SELECT txid_current()");
      writer.commit();

      assertThatThrownBy(() -> OlderTransactions.awaitPast(writer, transaction, Duration.ZERO))
          .hasMessageContaining("because the transaction of process");
      reader.rollback();
      OlderTransactions.awaitPast(writer, transaction, Duration.ofMinutes(1));
    }
  }
}
