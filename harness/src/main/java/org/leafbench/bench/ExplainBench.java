package org.leafbench.bench;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Does explaining an index cost less than trying? Each iteration builds a copy of an index on
 * (tenant, kind, created), and then explains the original. A server is {@code -p database=URL}.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
public class ExplainBench extends Defaults {
  private static final int TENANTS = 1000;
  private static final List<String> KINDS = List.of("click", "view", "order", "signup", "logout");
  private static final LocalDateTime START = LocalDateTime.parse("2026-01-01T00:00:00");
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

  @Param({"sqlite", "h2"})
  public String database;

  @Param("1000000")
  public int rows;

  private UserDatabase user;
  private String table;

  /** JMH prints their sums over the iterations. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Seconds {
    public double baselineBuild;
    public double explain;
  }

  @Setup
  public void load() throws SQLException {
    user = new UserDatabase(database);
    SplittableRandom random = new SplittableRandom(1);
    try (Connection connection = user.connect();
        Statement statement = connection.createStatement()) {
      table =
          user.createTable(
              statement,
              "tenant INT NOT NULL, kind VARCHAR(16) NOT NULL, created TIMESTAMP NOT NULL");
      statement.execute(createIndex("_key"));
      connection.setAutoCommit(false);
      UserDatabase.insert(
          statement,
          table + " (tenant, kind, created)",
          rows,
          row ->
              "%d, '%s', '%s'"
                  .formatted(
                      random.nextInt(TENANTS),
                      KINDS.get(random.nextInt(KINDS.size())),
                      START.plusSeconds(7L * row).format(TIME)));
      connection.setAutoCommit(true);
      user.settle(statement, table);
    }
  }

  private String createIndex(String suffix) {
    return "CREATE INDEX %s ON %s (tenant, kind, created)".formatted(table + suffix, table);
  }

  @TearDown
  public void close() throws SQLException {
    user.close();
  }

  @Benchmark
  public void pair(Seconds seconds) throws SQLException {
    try (Connection connection = user.connect();
        Statement statement = connection.createStatement()) {
      seconds.baselineBuild = UserDatabase.seconds(() -> statement.execute(createIndex("_copy")));
      user.dropIndex(statement, table, table + "_copy");
    }
    seconds.explain = UserDatabase.seconds(() -> user.explain(table + "_key"));
  }
}
