package org.leafbench.cli;

import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Counts;
import picocli.CommandLine.Option;

/** The flag that says how many cells run at once. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Cells at once. Default: one for each processor.")
  private @Nullable String threads;

  int count() {
    return threads == null
        ? Runtime.getRuntime().availableProcessors()
        : (int) Counts.parse("--threads", threads, 1, 1024);
  }
}
