package org.leafbench.explain.internal.cures;

import java.util.List;
import java.util.Optional;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.policy.SplitRule;
import org.leafbench.theory.Theory;
import org.leafbench.theory.internal.Solver;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.churn.Churn;

/** What theory expects of an index that gets single keys at random places, and no deletes. */
final class Waves {
  private Waves() {}

  /** Returns the leaves at each growth from this start, or nothing where theory does not apply. */
  static List<Double> expectedLeaves(
      Evidence evidence, ByteTwin twin, Survey start, List<Double> growths) {
    Sample sample = evidence.sample();
    RunLengths single = RunLengths.fixed(1);
    Optional<SplitRule> rule =
        evidence.patterns().share(InsertPatterns.Pattern.RANDOM) < Thresholds.NEARLY_ALL
            ? Optional.empty()
            : twin.rule(sample.keys()).filter(each -> Theory.obstacle(each, single).isEmpty());
    if (rule.isEmpty()) {
      return List.of();
    }
    double[] leaves = new double[rule.get().capacity() + 1];
    start
        .leavesByEntries()
        .forEach(
            (entries, count) ->
                leaves[Math.max(1, Math.min(entries, leaves.length - 1))] += (double) count);
    return Solver.from(leaves, rule.get(), single, Churn.NONE)
        .after(
            growths.stream().mapToLong(each -> Math.round(each * sample.keys().size())).toArray())
        .stream()
        .map(each -> each.leaves() * sample.scale())
        .toList();
  }
}
