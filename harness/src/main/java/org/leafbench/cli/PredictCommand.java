package org.leafbench.cli;

import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import picocli.CommandLine.Command;

@Command(
    name = "predict",
    description = "Theory alone, at once: the expected fill, its limit and the paper's bound.",
    footer = {
      "  leafbench predict --capacity 240 --batch 1,60,120,121",
      "  leafbench predict --capacity 239 --batch 1..239 --keys 1e9 --format csv",
      "  leafbench predict --capacity 48 --batch 1,25 --churn random:1 --preload 5k"
    })
final class PredictCommand extends PlanCommand {
  @Override
  Plan plan(Planner planner) {
    return planner.prediction();
  }
}
