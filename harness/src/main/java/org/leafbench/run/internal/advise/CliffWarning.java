package org.leafbench.run.internal.advise;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.RightmostRule;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.theory.Cliffs;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;

/** Warns of a batch length at which even splits leave the leaves about half full. */
final class CliffWarning {
  /** A length that holds this share of the keys stands for a trace's runs. */
  private static final double DOMINANT = 0.9;

  private CliffWarning() {}

  /** Returns the warning, or "". Theory knows the cliffs only of workloads without deletes. */
  static String of(SizedWorkload workload, String policy, SplitRule rule) {
    if (workload.churn().deletesAny()) {
      return "";
    }
    OptionalInt length =
        workload.pattern() instanceof Trace
            ? dominantLength(workload.batch())
            : workload.pattern().followsModel()
                ? workload.batch().fixedLength()
                : OptionalInt.empty();
    if (length.isEmpty()
        || !(RightmostRule.inTheLimit(rule) instanceof Even)
        || length.getAsInt() * 4L > workload.keys()
        || Theory.obstacle(rule, RunLengths.fixed(length.getAsInt())).isPresent()) {
      return "";
    }
    return new Cliffs(rule)
        .near(length.getAsInt())
        .map(warning -> describe(policy, length.getAsInt(), warning))
        .orElse("");
  }

  private static OptionalInt dominantLength(RunLengths runs) {
    int[] lengths = runs.lengths();
    double[] chances = runs.probabilities();
    return IntStream.range(0, lengths.length)
        .filter(i -> lengths[i] * chances[i] >= DOMINANT * runs.mean())
        .map(i -> lengths[i])
        .findFirst();
  }

  private static String describe(String policy, int batch, Cliffs.Warning warning) {
    String where =
        warning.cliff().batch() == batch
            ? "is on a 50% cliff"
            : "is near the 50% cliff at batch " + warning.cliff().batch();
    String escapes =
        warning.escapes().stream()
            .map(
                point ->
                    String.format(Locale.ROOT, "%d (%.1f%%)", point.batch(), 100 * point.fill()))
            .collect(joining(" or "));
    return "Warning: under "
        + policy
        + ", batch "
        + batch
        + " "
        + where
        + ". "
        + (escapes.isEmpty()
            ? "No nearby length avoids it: even splits leave all long runs half full."
            : "To avoid it, use batch " + escapes + ".");
  }
}
