package org.leafbench.cli;

import org.jspecify.annotations.Nullable;
import org.leafbench.run.Planner;
import picocli.CommandLine.Option;

/** The flag that picks the random keys. */
final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same figures. Default: 1.")
  private @Nullable Long seed;

  void applyTo(Planner planner) {
    BaseCommand.given(seed, planner::seed);
  }
}
