package org.leafbench.bench;

import java.sql.SQLException;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.DeletingTree;
import org.leafbench.policy.Even;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.TypedWorkload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * How much quicker is the simulator than H2's {@code MVMap} on the same inserts and deletes, and
 * what do ten times as many cost? The first third of the operations fills the tree. After that, a
 * random key is deleted for each that goes in.
 */
public class ChurnBench extends Defaults {

  @Param({"1", "60"})
  public int batch;

  @Param("240")
  public int capacity;

  @Param({"300000", "3000000"})
  public int operations;

  private Keys keys;
  private Operations deletes;
  private Database mvstore;

  @Setup
  public void generate() throws SQLException {
    int preload = operations / 3;
    Churn churn = Churn.parseList("random:1").get(0).with(preload, 0L);
    keys =
        TypedWorkload.of(Workloads.batched())
            .under(churn)
            .generate(RunLengths.fixed(batch), 2 * preload, 1);
    deletes = churn.draw(keys, 1);
    Choice choice = Choice.parse("mvstore");
    mvstore =
        Catalog.standard()
            .engine(choice)
            .orElseThrow()
            .open(new Settings(choice).withCapacity(capacity));
  }

  @Benchmark
  public long replay() {
    RuleTree tree = new RuleTree(new Even(capacity), DeleteRule.FREE, keys, deletes);
    tree.growTo(keys.size());
    return tree.leaves().count();
  }

  @Benchmark
  public long baselineMvMap() throws SQLException {
    try (DeletingTree tree = (DeletingTree) mvstore.createTree()) {
      Steps steps = new Steps(keys, deletes, 1);
      for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
        if (step.kind() == Step.Kind.INSERT) {
          tree.insert(keys, step.from(), step.to());
        } else {
          tree.delete(keys, deletes, step.from(), step.to());
        }
      }
      return tree.leaves();
    }
  }
}
