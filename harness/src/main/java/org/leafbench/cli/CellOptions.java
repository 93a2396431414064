package org.leafbench.cli;

import org.jspecify.annotations.Nullable;
import org.leafbench.run.Planner;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say which cells there are. */
final class CellOptions {
  @Option(
      names = "--policy",
      paramLabel = "LIST",
      description = {
        "Split rules for sim, h2-patched and theory: even",
        "(the default; advise tries all), deferred,",
        "fraction:P, deferred-uneven:D, two-size, optimal,",
        "three-size, guaranteed, oblivious, or the twins",
        "postgres, innodb, sqlite, h2 and h2-file."
      })
  private @Nullable String policies;

  @Option(
      names = "--capacity",
      paramLabel = "LIST",
      description = "Keys a leaf holds, for sim, mvstore and theory. Default: 240.")
  private @Nullable String capacities;

  @Option(
      names = "--workload",
      paramLabel = "LIST",
      description = {
        "Key patterns: batched (the default), ascending,",
        "descending, random, streams:k=16, prefixed,",
        "nearly-ascending:clocks=8,skew=1000,",
        "batched:direction=descending,zipf=0.8. Real values:",
        "serial, uuid4, uuid1:rate=100,reordered=yes,",
        "uuid7:rate=10k,counter=yes, ulid,",
        "snowflake:workers=8, text:width=10..60,",
        "duplicates:values=100,skew=1."
      })
  private @Nullable String workloads;

  @Option(
      names = "--batch",
      paramLabel = "LIST",
      description = {
        "Run lengths: 1,8,24..48 or 10..200:10; or",
        "geometric:50, uniform:10..200, mix:1@9+500@1,",
        "floor:100+20. Default: a short sweep for batched",
        "and prefixed; else, and for advise, 1."
      })
  private @Nullable String batches;

  @Option(
      names = "--keys",
      paramLabel = "N",
      description =
          "Inserts into each tree: 200000, 200k, 2M or 1e9, rounded down to whole batches. Default:"
              + " 200k; 1M for advise.")
  private @Nullable String keys;

  @Option(
      names = "--checkpoints",
      paramLabel = "N",
      description = "Points at which the growing tree's fill is kept. Default: 20.")
  private @Nullable String checkpoints;

  @Mixin private ChurnOptions churn;
  @Mixin private CostOptions cost;
  @Mixin private PluginOption plugins;

  Planner planner() {
    Planner planner = new Planner(plugins.catalog());
    BaseCommand.given(policies, planner::policies);
    BaseCommand.given(capacities, planner::capacities);
    BaseCommand.given(workloads, planner::workloads);
    BaseCommand.given(batches, planner::batches);
    BaseCommand.given(keys, planner::keys);
    BaseCommand.given(checkpoints, planner::checkpoints);
    churn.applyTo(planner);
    cost.applyTo(planner);
    return planner;
  }
}
