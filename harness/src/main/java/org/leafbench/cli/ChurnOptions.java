package org.leafbench.cli;

import org.jspecify.annotations.Nullable;
import org.leafbench.run.Planner;
import picocli.CommandLine.Option;

/** The flags that add deletes to a workload. */
final class ChurnOptions {
  @Option(
      names = "--churn",
      paramLabel = "LIST",
      description =
          "Deletes. random:D deletes D live keys for each insert, with D from 0 to 1. window:N"
              + " deletes the oldest so that N stay; window:N,keep=0.02 spares a share. Default:"
              + " none.")
  private @Nullable String churn;

  @Option(
      names = "--preload",
      paramLabel = "N",
      description = "Keys inserted before the deletes start. --keys counts them too. Default: 0.")
  private @Nullable String preload;

  @Option(
      names = "--vacuum-every",
      paramLabel = "N",
      description =
          "Deletes between vacuums or purges; 0 is never. Default: 50 and a fifth of the live keys,"
              + " or only a trace's own.")
  private @Nullable String vacuumEvery;

  @Option(
      names = "--on-delete",
      paramLabel = "LIST",
      description =
          "For the split rules of sim: free (a leaf once it is empty; the default), or merge:F"
              + " (with a sibling once it is less than F full).")
  private @Nullable String onDelete;

  void applyTo(Planner planner) {
    planner.deletes(churn, preload, vacuumEvery, onDelete);
  }
}
