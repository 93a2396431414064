package org.leafbench.engine.postgres;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.leafbench.engine.Sql;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/**
 * A read-only transaction with a deadline. All that it sets is local, so nothing stays on a server
 * connection that a pooler hands to the application next.
 */
final class Transaction implements AutoCloseable {
  /** Below this wait, DDL that queues behind us is not held up noticeably either. */
  static final Duration LOCK_TIMEOUT = Duration.ofSeconds(1);

  private final Connection connection;
  private final long deadline;
  private String pending =
      "SET TRANSACTION ISOLATION LEVEL READ COMMITTED, READ ONLY; SET LOCAL search_path ="
          + " pg_catalog, pg_temp; SET LOCAL jit = off; SET LOCAL max_parallel_workers_per_gather"
          + " = 0; SET LOCAL standard_conforming_strings = on; SET LOCAL lock_timeout = "
          + LOCK_TIMEOUT.toMillis()
          + ";";

  Transaction(Connection connection, Duration patience) throws SQLException {
    this.connection = connection;
    deadline = System.nanoTime() + patience.toNanos();
    connection.setAutoCommit(false);
    connection.setReadOnly(true);
  }

  /** Changes a setting from the next query to the end of the transaction. */
  void set(String setting, String value) {
    pending += "SET LOCAL " + setting + " = " + value + ";";
  }

  <T> List<T> list(String query, Sql.RowValue<T> value, Object... parameters) throws SQLException {
    List<T> values = new ArrayList<>();
    each(query, row -> values.add(value.of(row)), parameters);
    return values;
  }

  /** Runs a query in the time that is left. Without parameters, a {@code ?} in it is plain text. */
  void each(String query, Sql.RowAction action, Object... parameters) throws SQLException {
    applySettings();
    if (parameters.length > 0) {
      Sql.each(connection, query, action, parameters);
      return;
    }
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      try (ResultSet rows = statement.executeQuery(query)) {
        while (rows.next()) {
          action.accept(rows);
        }
      }
    }
  }

  /**
   * Returns the rows of a query whose one column is a whole page. As results they would come in
   * hexadecimal, and the driver's other way to binary is a prepared statement, which would stay.
   */
  List<byte[]> pages(String query, int pageBytes) throws SQLException {
    applySettings();
    CopyOut copy =
        connection
            .unwrap(PGConnection.class)
            .getCopyAPI()
            .copyOut("COPY (" + query + ") TO STDOUT (FORMAT binary)");
    List<byte[]> pages = new ArrayList<>();
    // Each row is a message that ends with its last value. A short one closes the stream.
    for (byte[] row = copy.readFromCopy(); row != null; row = copy.readFromCopy()) {
      if (row.length > pageBytes) {
        pages.add(Arrays.copyOfRange(row, row.length - pageBytes, row.length));
      }
    }
    return pages;
  }

  private void applySettings() throws SQLException {
    long left = Duration.ofNanos(deadline - System.nanoTime()).toMillis();
    if (left <= 0) {
      throw new SQLException("The time ran out.", "57014");
    }
    set("statement_timeout", Long.toString(Math.min(left, Integer.MAX_VALUE)));
    try (Statement statement = connection.createStatement()) {
      statement.execute(pending);
      pending = "";
    }
  }

  @Override
  public void close() throws SQLException {
    if (!connection.isClosed()) {
      connection.rollback();
    }
  }
}
