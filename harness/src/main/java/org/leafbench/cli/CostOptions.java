package org.leafbench.cli;

import org.jspecify.annotations.Nullable;
import org.leafbench.run.Planner;
import picocli.CommandLine.Option;

/** The flags that count pages written and read. */
final class CostOptions {
  @Option(
      names = "--checkpoint-keys",
      paramLabel = "N",
      description =
          "Count the pages written and the log, with a checkpoint after every N inserts and"
              + " deletes. On a server each is a real checkpoint, which touches the whole server.")
  private @Nullable String checkpointKeys;

  @Option(
      names = "--cache",
      paramLabel = "LIST",
      description = "Count the pages read into a cache of so many pages (500) or bytes (16MiB).")
  private @Nullable String caches;

  void applyTo(Planner planner) {
    planner.cost(checkpointKeys, caches);
  }
}
