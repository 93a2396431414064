package org.leafbench.bench;

import java.sql.SQLException;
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
 * What time does a split rule cost H2? The differences are small, so each iteration times the
 * patched and the plain H2 back to back, and they take turns to go first.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 10)
@Measurement(iterations = 15)
public class H2RulesTimeBench extends Defaults {
  @Param({"batched", "ascending", "descending", "random"})
  public String order;

  @Param({"even", "oblivious", "optimal"})
  public String rule;

  @Param("30000")
  public int keys;

  private H2RulesBench plain;
  private H2RulesBench patched;
  private boolean plainFirst;

  /** The patched H2's time over plain H2's. JMH prints their sums; its JSON has each iteration. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Ratios {
    public double insert;
    public double scan;
    public double lookUp;
  }

  private interface Work {
    void on(H2RulesBench table) throws SQLException;
  }

  @Setup
  public void load() throws SQLException {
    plain = table(H2RulesBench.PLAIN);
    patched = table(rule);
  }

  private H2RulesBench table(String cutBy) throws SQLException {
    H2RulesBench table = new H2RulesBench();
    table.order = order;
    table.rule = cutBy;
    table.batch = 25;
    table.keys = keys;
    table.load();
    return table;
  }

  @TearDown
  public void close() throws SQLException {
    plain.close();
    patched.close();
  }

  @Benchmark
  public void pair(Ratios ratios, Blackhole sink) throws SQLException {
    plainFirst = !plainFirst;
    ratios.insert = ratio(H2RulesBench::insert);
    ratios.scan = ratio(table -> table.scan(sink));
    ratios.lookUp = ratio(table -> sink.consume(table.lookUp()));
  }

  private double ratio(Work work) throws SQLException {
    long start = System.nanoTime();
    work.on(plainFirst ? plain : patched);
    long middle = System.nanoTime();
    work.on(plainFirst ? patched : plain);
    double secondOverFirst = (double) (System.nanoTime() - middle) / (double) (middle - start);
    return plainFirst ? secondOverFirst : 1 / secondOverFirst;
  }
}
