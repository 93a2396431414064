package org.leafbench.engine;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Runs queries whose parameters are bound, never pasted in. */
public final class Sql {
  /** Rows that a driver holds at once. */
  private static final int FETCH_ROWS = 2000;

  /** Takes one row. */
  public interface RowAction {
    void accept(ResultSet row) throws SQLException;
  }

  /** Makes a value of one row. */
  public interface RowValue<T> {
    T of(ResultSet row) throws SQLException;
  }

  private Sql() {}

  /** Streams the rows of a query. */
  public static void each(
      Connection connection, String query, RowAction action, Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      statement.setFetchSize(FETCH_ROWS);
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          action.accept(rows);
        }
      }
    }
  }

  public static <T> List<T> list(
      Connection connection, String query, RowValue<T> value, Object... parameters)
      throws SQLException {
    List<T> values = new ArrayList<>();
    each(connection, query, row -> values.add(value.of(row)), parameters);
    return values;
  }

  /** Returns the number in the first row and column. */
  public static long number(Connection connection, String query, Object... parameters)
      throws SQLException {
    return list(connection, query, row -> row.getLong(1), parameters).get(0);
  }

  /** Returns the product and version that a connection leads to. */
  public static String version(Connection connection) throws SQLException {
    DatabaseMetaData about = connection.getMetaData();
    return about.getDatabaseProductName() + " " + about.getDatabaseProductVersion();
  }
}
