package org.leafbench.engine.postgres.internal.connect;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.leafbench.engine.Sql;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/**
 * A read-only transaction with a deadline. All that it sets is local, so nothing stays on a server
 * connection that a pooler hands to the application next.
 */
public final class Transaction implements AutoCloseable {
  /** Connections, conflicts, resources, operators, locks and rights: none depends on a value. */
  private static final String STATES_WITHOUT_VALUES = "(08|40|53|57)...|55P03|42501";

  /** What a binary {@code COPY} sends before its first row. */
  private static final int COPY_HEADER = 19;

  private final Connection connection;
  private final TimeLimits limits;
  private final long deadline;
  private boolean readsRows;
  private boolean underSessionsLimit;
  private String pending =
      "SET TRANSACTION ISOLATION LEVEL READ COMMITTED, READ ONLY; SET LOCAL search_path ="
          + " pg_catalog, pg_temp; SET LOCAL jit = off; SET LOCAL max_parallel_workers_per_gather"
          + " = 0; SET LOCAL standard_conforming_strings = on; SET LOCAL intervalstyle = postgres;"
          + " SET LOCAL extra_float_digits = 3;";

  /** A call to the server. */
  private interface Call {
    void run() throws SQLException;
  }

  /** Begins transactions on one connection. */
  public interface Source {
    Transaction begin() throws SQLException;
  }

  public Transaction(Connection connection, Duration patience, TimeLimits limits)
      throws SQLException {
    this.connection = connection;
    this.limits = limits;
    set("lock_timeout", Long.toString(limits.forLock()));
    deadline = System.nanoTime() + patience.toNanos();
    connection.setAutoCommit(false);
    connection.setReadOnly(true);
  }

  /** Changes a setting from the next query to the end of the transaction. */
  public void set(String setting, String value) {
    pending += "SET LOCAL " + setting + " = " + value + ";";
  }

  public Extensions extensions() throws SQLException {
    applySettings();
    return Extensions.find(connection);
  }

  /**
   * Prepares for queries on a user's rows. They use no index, which would pull it into the cache,
   * and from here on an error that could quote a value loses its message.
   */
  public void readRows() {
    readsRows = true;
    for (String plan : List.of("indexscan", "indexonlyscan", "bitmapscan")) {
      set("enable_" + plan, "off");
    }
  }

  private void run(Call call) throws SQLException {
    try {
      applySettings();
      call.run();
    } catch (SQLException e) {
      throw explained(e);
    }
  }

  private SQLException explained(SQLException e) {
    String state = String.valueOf(e.getSQLState());
    if (state.equals("55P03")) {
      return new SQLException("It or its table is locked, as by DDL or a rebuild.", state, e);
    }
    if (state.equals("57014")) {
      String limit =
          underSessionsLimit
              ? "the session's statement_timeout of %d ms, which --timeout overrides"
                  .formatted(limits.statementMillis())
              : "--timeout";
      return new SQLException(
          "Reading it took longer than " + limit + ", or was cancelled.", state, e);
    }
    return readsRows && !state.matches(STATES_WITHOUT_VALUES)
        ? new SQLException(
            "The server failed on the table's rows (SQLSTATE "
                + state
                + "). Its log has the message, which may quote a value.",
            state)
        : e;
  }

  public <T> List<T> list(String query, Sql.RowValue<T> value, Object... parameters)
      throws SQLException {
    List<T> values = new ArrayList<>();
    each(query, row -> values.add(value.of(row)), parameters);
    return values;
  }

  /** Runs a query in the time that is left. Without parameters, a {@code ?} in it is plain text. */
  public void each(String query, Sql.RowAction action, Object... parameters) throws SQLException {
    if (parameters.length > 0) {
      run(() -> Sql.each(connection, query, action, parameters));
    } else {
      run(() -> eachOfPlain(query, action));
    }
  }

  private void eachOfPlain(String query, Sql.RowAction action) throws SQLException {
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
  public List<byte[]> pages(String query, int pageBytes) throws SQLException {
    List<byte[]> pages = new ArrayList<>();
    copy(
        query,
        row -> {
          byte[] page = new byte[pageBytes];
          row.get(row.limit() - pageBytes, page);
          pages.add(page);
        });
    return pages;
  }

  /** Streams the rows of a query in binary. Each is its values, with a length before each. */
  public void copy(String query, Consumer<ByteBuffer> action) throws SQLException {
    run(() -> stream(query, action));
  }

  private void stream(String query, Consumer<ByteBuffer> action) throws SQLException {
    CopyOut copy =
        connection
            .unwrap(PGConnection.class)
            .getCopyAPI()
            .copyOut("COPY (" + query + ") TO STDOUT (FORMAT binary)");
    try {
      int start = COPY_HEADER;
      for (byte[] message = copy.readFromCopy(); message != null; message = copy.readFromCopy()) {
        ByteBuffer row = ByteBuffer.wrap(message).position(start);
        start = 0;
        // A row begins with the number of its values, and -1 closes the stream.
        if (row.getShort() >= 0) {
          action.accept(row);
        }
      }
    } finally {
      if (copy.isActive()) {
        abandon(connection);
      }
    }
  }

  /** Stops the server's query and drops the connection, which ends its transaction. */
  public static void abandon(Connection connection) throws SQLException {
    if (!connection.isClosed()) {
      connection.unwrap(PGConnection.class).cancelQuery();
      connection.abort(Runnable::run);
    }
  }

  private void applySettings() throws SQLException {
    long left = Duration.ofNanos(deadline - System.nanoTime()).toMillis();
    long allowed = limits.forStatement(left);
    underSessionsLimit = allowed == limits.statementMillis() && allowed > 0;
    if (left <= 0) {
      throw new SQLException("The time ran out.", "57014");
    }
    set("statement_timeout", Long.toString(allowed));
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
