package org.leafbench.cli;

import org.jspecify.annotations.Nullable;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Insert and delete keys, measure and compare. Lists and ranges make it a sweep.",
    footer = {
      "  leafbench run",
      "  leafbench run --engine h2 --batch 1,23,25 --keys 500k",
      "  leafbench run --engine sqlite --workload serial,uuid4,uuid7",
      "  leafbench run --workload ascending --churn window:30k,keep=0.05",
      "  leafbench run --engine mvstore,sim --capacity 239 --batch 10..200:10",
      "  leafbench run --engine postgres,sqlite --batch 1,10,204 --keys 1M \\",
      "      --url 'jdbc:postgresql://localhost/postgres?user=me'",
      "  leafbench run --engine h2-file --row-bytes 200 --out results --serve 9464",
      "  leafbench run --engine sim --batch 1..1200 --out sweep --resume"
    })
final class RunCommand extends PlanCommand {
  @Mixin private EngineOptions engines;
  @Mixin private TraceOptions trace;
  @Mixin private TrialOptions trials;

  @Option(
      names = "--writers",
      paramLabel = "N",
      description = "Connections that insert into one table at once. Default: 1.")
  private @Nullable String writers;

  @Option(
      names = "--commit-keys",
      paramLabel = "N",
      description =
          "Whole batches share a transaction until they hold N keys; 1 commits each alone. Default:"
              + " 1000.")
  private @Nullable String commitKeys;

  @Override
  Plan plan(Planner planner) {
    engines.applyTo(planner);
    trace.applyTo(planner, engines.keys());
    trials.applyTo(planner);
    given(writers, planner::writers);
    given(commitKeys, planner::commitKeys);
    return planner.run();
  }
}
