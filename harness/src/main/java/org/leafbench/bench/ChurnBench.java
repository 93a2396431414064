package org.leafbench.bench;

import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.LongDataType;
import org.leafbench.policy.Even;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Operations;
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
  private static final Long VALUE = 0L;

  @Param({"1", "60"})
  public int batch;

  @Param("240")
  public int capacity;

  @Param({"300000", "3000000"})
  public int operations;

  private Keys keys;
  private Operations deletes;

  @Setup
  public void generate() {
    int preload = operations / 3;
    Churn churn = Churn.parseList("random:1").get(0).with(preload, 0L);
    keys =
        TypedWorkload.of(Workloads.batched())
            .under(churn)
            .generate(RunLengths.fixed(batch), 2 * preload, 1);
    deletes = churn.draw(keys, 1);
  }

  @Benchmark
  public long replay() {
    RuleTree tree = new RuleTree(new Even(capacity), DeleteRule.FREE, keys, deletes);
    tree.growTo(keys.size());
    return tree.leaves().count();
  }

  @Benchmark
  public long baselineMvMap() {
    try (MVStore store = new MVStore.Builder().keysPerPage(capacity).open()) {
      MVMap<Long, Long> map =
          store.openMap(
              "keys",
              new MVMap.Builder<Long, Long>()
                  .keyType(LongDataType.INSTANCE)
                  .valueType(LongDataType.INSTANCE));
      int deleted = 0;
      for (int inserted = 0; inserted < keys.size(); ) {
        map.put((long) keys.get(inserted++), VALUE);
        while (deletes.insertsBefore(deleted) <= inserted) {
          map.remove((long) keys.get(deletes.row(deleted++)));
        }
      }
      return map.sizeAsLong();
    }
  }
}
