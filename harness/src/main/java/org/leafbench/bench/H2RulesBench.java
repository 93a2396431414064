package org.leafbench.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import org.leafbench.engine.ScratchFolder;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.ReadableTree;
import org.leafbench.engine.internal.RuledEngine;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.policy.SplitRule;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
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
import org.openjdk.jmh.infra.Blackhole;

/**
 * What space does a split rule gain inside H2? The baseline is the rule {@code plain}, which stands
 * for the unpatched H2. The database is in a file, and fits in H2's cache.
 */
public class H2RulesBench extends Defaults {
  static final String PLAIN = "plain";
  private static final int COMMIT_KEYS = 1000;
  private static final int LOOKUPS = 10_000;

  @Param({"batched", "ascending", "descending", "random"})
  public String order;

  @Param({PLAIN, "even", "oblivious", "optimal"})
  public String rule;

  @Param("25")
  public int batch;

  @Param("100000")
  public int keys;

  private Keys generated;
  private long[] wanted;
  private TypedDatabase opened;
  private TypedDatabase database;
  private ReadableTree full;

  /** The figures of {@link #size}, which JMH lists under it. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Sizes {
    public long splits;
    public double fillPercent;
    public long compactedBytes;
  }

  @Setup
  public void load() throws SQLException {
    RunLengths lengths = RunLengths.fixed(batch);
    generated = Workloads.of(Choice.parse(order)).generate(lengths, keys, 1);
    wanted =
        new SplittableRandom(1)
            .longs(LOOKUPS, ScratchTable.FIRST_KEY, ScratchTable.FIRST_KEY + keys)
            .toArray();
    Catalog catalog = Catalog.standard();
    Choice engine = Choice.parse(rule.equals(PLAIN) ? "h2-file" : "h2-patched:store=file");
    CapableEngine h2 = CapableEngine.of(catalog.engine(engine).orElseThrow());
    if (rule.equals(PLAIN)) {
      opened = h2.typed().orElseThrow().openTyped(new Settings(engine));
      database = opened;
    } else {
      RuledEngine.RuledDatabase ruled = h2.ruled().orElseThrow().open(new Settings(engine));
      opened = ruled;
      Choice policy = Choice.parse(rule);
      SplitRule cuts = catalog.rule(policy, opened.measureCapacity(), lengths);
      database = ruled.under(ChosenRule.atOverflow(engine, policy, cuts, lengths));
    }
    full = grow();
  }

  @TearDown
  public void close() throws SQLException {
    opened.close();
  }

  private ReadableTree grow() throws SQLException {
    ReadableTree tree = (ReadableTree) database.createTree();
    for (int from = 0, to; from < keys; from = to) {
      to = generated.batchEnd(Math.min(keys, from + COMMIT_KEYS) - 1);
      tree.insert(generated, from, to);
    }
    return tree;
  }

  /** Creates a table, inserts all the keys, and drops it. */
  void insert() throws SQLException {
    grow().close();
  }

  void scan(Blackhole sink) throws SQLException {
    full.scan(sink::consume);
  }

  int lookUp() throws SQLException {
    return full.lookUp(wanted);
  }

  /** Its time means nothing. The unpatched H2 compacts a copy of the file. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public void size(Sizes sizes) throws SQLException, IOException {
    long leaves = full.leaves();
    sizes.splits = leaves - 1;
    try (ScratchFolder folder = new ScratchFolder()) {
      Path copy = folder.resolve("copy.mv.db");
      full.copyFileTo(copy);
      try (Connection connection =
              DriverManager.getConnection("jdbc:h2:" + folder.resolve("copy"));
          Statement statement = connection.createStatement()) {
        statement.execute("SHUTDOWN COMPACT");
      }
      sizes.compactedBytes = Files.size(copy);
    }
    sizes.fillPercent = 100.0 * keys / (double) leaves / database.measureCapacity();
  }
}
