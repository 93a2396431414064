package org.leafbench.engine.h2;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.TreeMap;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.live.H2Inspector;

/** Writes H2 files through SQL, and inspects them. */
public final class H2Files {
  private H2Files() {}

  public static void execute(String url, String... statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url + ";TRACE_LEVEL_FILE=0");
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  public static Inspector open(String url) throws SQLException {
    return new H2Inspector(new JdbcUrl(url, null));
  }

  /** Returns every index that can be read, by its name. */
  public static Map<String, Survey> inspect(String url) throws SQLException {
    Map<String, Survey> surveys = new TreeMap<>();
    try (Inspector inspector = open(url)) {
      for (Inspector.Index index : inspector.indexes()) {
        if (index.reader() != null) {
          surveys.put(index.name(), index.reader().read());
        }
      }
    }
    return surveys;
  }
}
