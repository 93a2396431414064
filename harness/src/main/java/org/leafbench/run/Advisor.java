package org.leafbench.run;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.policy.CutTable;
import org.leafbench.policy.Even;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.Policy;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.RightmostRule;
import org.leafbench.policy.internal.TwinRules;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Ranking;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.run.internal.advise.ChangeAdvice;
import org.leafbench.run.internal.cell.Cell;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.run.internal.cell.TreeSource;
import org.leafbench.theory.Cliffs;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.key.KeyChange;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Ranks the results of a plan from {@link Planner#advice} or {@link Planner#adviceForUser}, and
 * says what to make of them.
 */
public final class Advisor {
  static final String POLICIES =
      "even,deferred,fraction:0.75,fraction:0.9,two-size,three-size,guaranteed,oblivious,optimal,"
          + TwinRules.ALL.stream().map(Policy::name).collect(joining(","));

  /** A length that holds this share of the keys stands for a trace's runs. */
  private static final double DOMINANT = 0.9;

  private static final String MOVES_KEYS =
      "It moves keys between leaves, which the rules that only split cannot do.";

  private final Plan plan;

  public Advisor(Plan plan) {
    this.plan = plan;
  }

  /** Returns the results by workload and batch, best first. */
  public Report rank(Report run) {
    Map<SizedWorkload, List<Result>> cases =
        run.results().stream()
            .collect(
                Collectors.groupingBy(
                    row -> cellOf(row).workload().with(KeyChange.NONE),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Result> ranked = new ArrayList<>();
    cases.forEach((workload, rows) -> ranked.addAll(rank(workload, rows)));
    return new Report(Report.Kind.ADVISE, run.environment(), ranked, run.notes(), run.failures());
  }

  private List<Result> rank(SizedWorkload workload, List<Result> rows) {
    if (plan.cells.get(0).source() instanceof TreeSource.Twinned twinned) {
      ByteTwin twin = twinned.twin();
      TypedKeys keys = twin.sort(workload.sample(plan.settings.seed()));
      String warning =
          twin.rule(keys).map(rule -> cliffWarning(workload, twin.policy(), rule)).orElse("");
      return ChangeAdvice.rank(rows, this::cellOf, twin, warning);
    }
    String policy = baseline().policy().toString();
    return Ranking.of(
        rows.stream()
            // A resumed cell may have led an earlier, partial ranking.
            .map(
                row ->
                    row.with(
                        Columns.EXPLANATION,
                        ruleOf(row) instanceof NeighbourRule ? MOVES_KEYS : null))
            .toList(),
        policy,
        cliffWarning(workload, policy, baseline().rule()));
  }

  private TreeSource.Ruled baseline() {
    return (TreeSource.Ruled) plan.cells.get(0).source();
  }

  /**
   * Returns the best of the ranked rules that looks at one leaf only, and so has a cut table. A
   * rule that was asked for alone need not beat the baseline.
   */
  public Result bestWithTable(Report ranked) {
    return ranked.results().stream()
        .filter(
            row ->
                plan.cells.size() != 2
                    || !row.get(Columns.POLICY).equals(baseline().policy().toString()))
        .filter(row -> ruleOf(row) instanceof LocalRule)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "Only a rule that looks at one leaf has a cut table. Choose another"
                        + " --policy."));
  }

  public List<List<String>> cutTable(Result row) {
    return CutTable.of((LocalRule) ruleOf(row), cellOf(row).workload().batch());
  }

  /** Tells whether the plan has one workload and one batch, and so one winner. */
  public boolean hasOneCase() {
    return plan.cells.stream().map(Cell::workload).distinct().count() == 1;
  }

  private SplitRule ruleOf(Result row) {
    return ((TreeSource.Ruled) cellOf(row).source()).rule();
  }

  private Cell cellOf(Result row) {
    return plan.cells.get(Math.toIntExact(row.get(Columns.CELL)) - 1);
  }

  /** The cliffs and the ways round them are worked out for inserts alone. */
  private static String cliffWarning(SizedWorkload workload, String policy, SplitRule rule) {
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
