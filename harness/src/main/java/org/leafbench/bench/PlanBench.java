package org.leafbench.bench;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leafbench.explain.internal.plan.PlanLimits;
import org.leafbench.reports.IndexColumns;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What does a plan cost beyond its parts? Twenty indexes are half empty, and the rest hold a few
 * rows. Each iteration makes the plan, runs inspect, and explains one by one the indexes that the
 * plan explained. A server is {@code -p database=URL}, of a database that is otherwise empty.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx1g", "-XX:+UseParallelGC", "-XX:NewRatio=15"})
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class PlanBench extends Defaults {
  /** The indexes of each table, beside its primary key. */
  private static final int INDEXES = PlanLimits.TOP;

  private static final int LARGE_ROWS = 50_000;
  private static final int SMALL_ROWS = 10;
  private static final String PADDING = "x".repeat(120);

  @Param("sqlite")
  public String database;

  @Param({"980", "9800"})
  public int small;

  private UserDatabase user;
  private List<String> explained;

  /** JMH prints their sums over the iterations. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Seconds {
    public double plan;
    public double baselineInspect;
    public double baselineExplanations;
  }

  @Setup
  public void load() throws SQLException {
    user = new UserDatabase(database);
    try (Connection connection = user.connect();
        Statement statement = connection.createStatement()) {
      addTable(statement, LARGE_ROWS);
      for (int indexes = 0; indexes < small; indexes += INDEXES) {
        addTable(statement, SMALL_ROWS);
      }
    }
    explained =
        user.explain().results().stream()
            .map(row -> row.get(IndexColumns.INDEX))
            .distinct()
            .toList();
    if (explained.size() != INDEXES) {
      user.close();
      throw new IllegalStateException(
          "The plan explained " + explained.size() + " indexes, and not " + INDEXES + ".");
    }
  }

  /** Its keys descend, which leaves every leaf half empty. */
  private void addTable(Statement statement, int rows) throws SQLException {
    statement.getConnection().setAutoCommit(false);
    String table =
        user.createTable(statement, "k VARCHAR(140) NOT NULL, " + each(at -> "c" + at + " INT"));
    for (int at = 0; at < INDEXES; at++) {
      statement.execute("CREATE INDEX %s_%d ON %s (k, c%d)".formatted(table, at, table, at));
    }
    UserDatabase.insert(
        statement,
        table + " (k, " + each(at -> "c" + at) + ")",
        rows,
        row -> "'" + (999_999 - row) + PADDING + "', " + each(at -> Integer.toString(row + at)));
    statement.getConnection().setAutoCommit(true);
    user.settle(statement, table);
  }

  private static String each(IntFunction<String> column) {
    return IntStream.range(0, INDEXES).mapToObj(column).collect(joining(", "));
  }

  @TearDown
  public void close() throws SQLException {
    user.close();
  }

  @Benchmark
  public void pair(Seconds seconds) throws SQLException {
    seconds.plan = UserDatabase.seconds(user::explain);
    seconds.baselineInspect = UserDatabase.seconds(user::inspect);
    seconds.baselineExplanations =
        UserDatabase.seconds(
            () -> {
              for (String index : explained) {
                user.explain(index);
              }
            });
  }
}
