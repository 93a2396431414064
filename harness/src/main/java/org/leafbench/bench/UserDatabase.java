package org.leafbench.bench;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Report;
import org.leafbench.run.Catalog;

/** Tables such as a user has, in a scratch file or on a server. Closing drops them. */
final class UserDatabase implements AutoCloseable {
  private static final int COMMIT_ROWS = 1000;

  private final ScratchFolder folder = new ScratchFolder();
  private final String prefix = "leafbench_" + Long.toHexString(new SplittableRandom().nextLong());
  private final List<String> tables = new ArrayList<>();
  private final String kind;
  private final JdbcUrl url;
  private final Engine engine;

  /** Something to time. */
  interface Work {
    void run() throws SQLException;
  }

  /** Takes {@code sqlite}, {@code h2} or the JDBC URL of a server. */
  UserDatabase(String database) throws SQLException {
    Catalog catalog = Catalog.standard();
    url =
        switch (database) {
          case "sqlite" -> new JdbcUrl("jdbc:sqlite:" + folder.resolve("user.db"), null);
          case "h2" -> new JdbcUrl("jdbc:h2:" + folder.resolve("user"), null);
          default -> catalog.locate(database);
        };
    engine = catalog.engineFor(url);
    kind = url.toString().split(":", -1)[1];
  }

  static double seconds(Work work) throws SQLException {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** A file must be closed again before it is read. */
  Connection connect() throws SQLException {
    return Pools.connect(url.toString(), url.passwords(text -> text));
  }

  /** Creates a table with a counted primary key and these columns, and returns its name. */
  String createTable(Statement statement, String columns) throws SQLException {
    String table = prefix + "_" + tables.size();
    String id =
        switch (kind) {
          case "sqlite" -> "INTEGER";
          case "postgresql" -> "BIGSERIAL";
          default -> "BIGINT AUTO_INCREMENT";
        };
    statement.execute("CREATE TABLE %s (id %s PRIMARY KEY, %s)".formatted(table, id, columns));
    tables.add(table);
    return table;
  }

  /** Inserts so many rows into a table, which is given with its columns. */
  static void insert(Statement statement, String into, int rows, IntFunction<String> values)
      throws SQLException {
    for (int from = 0; from < rows; from += COMMIT_ROWS) {
      statement.execute(
          IntStream.range(from, Math.min(rows, from + COMMIT_ROWS))
              .mapToObj(values)
              .collect(Collectors.joining("),(", "INSERT INTO " + into + " VALUES (", ")")));
    }
  }

  /** Does what a server would soon do by itself, so that it does not disturb the timing. */
  void settle(Statement statement, String table) throws SQLException {
    switch (kind) {
      case "postgresql" -> statement.execute("VACUUM ANALYZE " + table);
      case "mariadb", "mysql" -> statement.execute("ANALYZE TABLE " + table);
      default -> {}
    }
  }

  void dropIndex(Statement statement, String table, String index) throws SQLException {
    boolean ofTable = kind.equals("mariadb") || kind.equals("mysql");
    statement.execute("DROP INDEX " + index + (ofTable ? " ON " + table : ""));
  }

  /** Explains the index of this name, or with no name makes the plan. */
  Report explain(String... index) throws SQLException {
    Question question =
        new Question(
            new Selection(List.of(), List.of(), List.of(index)),
            null,
            Question.parseGrowths("15%,50%"),
            null,
            null,
            Question.MOST_ROWS,
            null);
    return whole(new Explainer(engine, url, question).explain(share -> {}));
  }

  Report inspect() throws SQLException {
    Selection all = new Selection(List.of(), List.of(), List.of());
    return whole(new IndexInspection(engine, url, all, false, IndexInspection.PATIENCE).read(true));
  }

  private static Report whole(Report report) throws SQLException {
    if (!report.failures().isEmpty()) {
      throw new SQLException(report.failures().get(0));
    }
    return report;
  }

  @Override
  public void close() throws SQLException {
    try (folder) {
      if (!kind.equals("sqlite") && !kind.equals("h2")) {
        try (Connection connection = connect();
            Statement statement = connection.createStatement()) {
          for (String table : tables) {
            statement.execute("DROP TABLE " + table);
          }
        }
      }
    }
  }
}
