package org.leafbench.cli;

import picocli.CommandLine.Option;

/** The flag that goes on with a run that was cut short. */
final class ResumeOption {
  @Option(names = "--resume", description = "Do only the cells that the --out folder lacks.")
  boolean wanted;
}
