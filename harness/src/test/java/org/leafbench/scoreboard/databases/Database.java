package org.leafbench.scoreboard.databases;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A throwaway database that holds one workload's tables. */
public interface Database {
  Engine engine();

  /** What a user would give to leafbench. */
  String address();

  Connection connect() throws SQLException;

  void create() throws Exception;

  /** A copy that has the same pages, which a dump would not give. Nobody may be connected. */
  Database copy(String suffix) throws Exception;

  /** Runs statements that were printed for this database, or for the one that it is a copy of. */
  void paste(String script) throws Exception;

  /** A plain rebuild, for an index for which {@code explain} prints none. */
  String rebuildSql(String schema, String table, String index);

  void drop() throws Exception;

  default void execute(String... statements) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.executeUpdate(sql);
      }
    }
  }

  /** One column of a query's rows, counted from 1. */
  default List<String> column(int column, String query) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(column));
      }
      return values;
    }
  }
}
