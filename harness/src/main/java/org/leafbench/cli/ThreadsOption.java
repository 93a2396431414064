package org.leafbench.cli;

import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.leafbench.run.Plan;
import org.leafbench.workloads.Counts;
import picocli.CommandLine.Option;

/** The flag that says how many cells run at once. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Cells at once. Default: one for each processor, or for every two if a real engine is"
              + " timed.")
  private @Nullable String threads;

  /** Refuses a bad value before a plan is made, which can take long. */
  ToIntFunction<Plan> count() {
    if (threads != null) {
      int given = (int) Counts.parse("--threads", threads, 1, 1024);
      return plan -> given;
    }
    // An engine needs a second core, for its server or for the garbage collector.
    int processors = Runtime.getRuntime().availableProcessors();
    return plan -> plan.hasRealEngine() ? Math.max(1, processors / 2) : processors;
  }
}
