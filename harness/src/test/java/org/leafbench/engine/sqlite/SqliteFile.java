package org.leafbench.engine.sqlite;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;

/** A database file that a test builds, damages and inspects. */
public record SqliteFile(Path path) {
  public static String series(int count) {
    return "(WITH RECURSIVE n(value) AS (SELECT 1 UNION ALL SELECT value + 1 FROM n LIMIT "
        + count
        + ") SELECT value FROM n)";
  }

  public static void execute(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.executeUpdate(sql);
      }
    }
  }

  /** Returns a hash of each file in a folder. */
  public static Map<String, Integer> contents(Path folder) throws IOException {
    Map<String, Integer> hashes = new TreeMap<>();
    for (String name : folder.toFile().list()) {
      hashes.put(name, Arrays.hashCode(Files.readAllBytes(folder.resolve(name))));
    }
    return hashes;
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + path.toUri() + "?synchronous=OFF");
  }

  public SqliteFile run(String... statements) throws SQLException {
    try (Connection connection = connect()) {
      execute(connection, statements);
    }
    return this;
  }

  public long number(String query, Object... parameters) throws SQLException {
    try (Connection connection = connect()) {
      return Sql.number(connection, query, parameters);
    }
  }

  public void overwrite(long offset, byte... bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.seek(offset);
      file.write(bytes);
    }
  }

  public JdbcUrl url(String parameters) {
    return new JdbcUrl("jdbc:sqlite:" + path.toUri() + parameters, null);
  }

  /** Returns the reader of each tree, after a whole inspection. */
  public Map<String, Inspector.Reader> inspect(String parameters) throws SQLException {
    Map<String, Inspector.Reader> readers = new LinkedHashMap<>();
    try (Inspector inspector = new SqliteEngine().inspect(url(parameters))) {
      List<Inspector.Index> indexes = inspector.indexes();
      inspector.prepare(indexes, false, Duration.ofMinutes(1));
      indexes.forEach(index -> readers.put(index.name(), index.reader()));
    }
    return readers;
  }

  public Survey survey(String tree) throws SQLException {
    return inspect("").get(tree).read();
  }
}
