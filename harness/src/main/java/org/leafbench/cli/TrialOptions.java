package org.leafbench.cli;

import org.jspecify.annotations.Nullable;
import org.leafbench.run.Planner;
import picocli.CommandLine.Option;

/** The flags that say how many trees are grown, from which random keys. */
final class TrialOptions {
  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Trees in each cell. Default: 3; 1 for a trace; 10 for reproduce.")
  private @Nullable String trials;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same figures. Default: 1.")
  private @Nullable Long seed;

  void applyTo(Planner planner) {
    BaseCommand.given(trials, planner::trials);
    BaseCommand.given(seed, planner::seed);
  }
}
