package org.leafbench.bench;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.leafbench.engine.ScratchTable;
import org.leafbench.reports.Columns;
import org.leafbench.run.Catalog;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import org.leafbench.run.RunListener;
import org.leafbench.run.Runner;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * How fast does H2 insert at each batch length, and how much of that does a run keep? A run's time
 * here is all of it: the pool, the keys, the twin, the theory and reading the leaves.
 */
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 10, time = 2)
public class H2InsertBench extends Defaults {
  private static final int COMMIT_KEYS = 1000;

  @Param({"1", "25", "240"})
  public int batch;

  @Param("480000")
  public int keys;

  private Keys generated;
  private Plan plan;

  @Setup
  public void generate() {
    generated = Workloads.batched().generate(RunLengths.fixed(batch), keys, 1);
    plan =
        new Planner(Catalog.standard())
            .batches(Integer.toString(batch))
            .keys(Integer.toString(keys))
            .trials("1")
            .run();
  }

  /** Keeps the collection of one tree from being charged to the next. */
  @Setup(Level.Invocation)
  public void collect() {
    System.gc();
  }

  @Benchmark
  public double run() throws InterruptedException, SQLException {
    try (Runner runner = new Runner(plan, 1, new SimpleMeterRegistry())) {
      return runner.run(new RunListener() {}).results().get(0).get(Columns.FILL);
    }
  }

  @Benchmark
  public void baselineBareJdbc() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:;ANALYZE_AUTO=0");
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute("CREATE TABLE bare (id BIGINT PRIMARY KEY)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO bare VALUES (?)")) {
        for (int done = 1; done <= keys; done++) {
          insert.setLong(1, ScratchTable.FIRST_KEY + generated.get(done - 1));
          insert.addBatch();
          if (done % COMMIT_KEYS == 0 || done == keys) {
            insert.executeBatch();
            connection.commit();
          }
        }
      }
    }
  }
}
