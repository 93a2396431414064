package org.leafbench.cli;

import picocli.CommandLine.Option;

/** The flag that prints checkpoints instead of cells. */
final class GrowthOption {
  @Option(
      names = "--growth",
      description = "Print the fill as each tree grows: a row for each checkpoint.")
  boolean wanted;
}
