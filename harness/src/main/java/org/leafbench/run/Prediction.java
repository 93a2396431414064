package org.leafbench.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.ByteTwin;
import org.leafbench.policy.SplitRule;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.theory.LeafShares;
import org.leafbench.theory.PaperBounds;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.key.TypedKeys;

/** What theory says of one cell. */
final class Prediction {
  /** Shares of the leaves below this are rounding, and are left out of histograms. */
  private static final double NEGLIGIBLE = 1e-9;

  private final SizedWorkload workload;
  private final OptionalDouble bound;
  private final List<LeafShares> growth;
  private final @Nullable LeafShares limit;

  private final @Nullable String obstacle;

  /** Solves the cell at its checkpoints, where the model applies. */
  Prediction(SizedWorkload workload, SplitRule rule, long[] checkpoints) {
    this.workload = workload;
    OptionalInt batch =
        workload.modelBatch().map(RunLengths::fixedLength).orElse(OptionalInt.empty());
    this.bound =
        batch.isPresent() ? PaperBounds.of(rule, batch.getAsInt()) : OptionalDouble.empty();
    this.obstacle = obstacle(workload, rule).orElse(null);
    Theory theory = obstacle == null ? new Theory(rule, workload.modelBatch().orElseThrow()) : null;
    this.growth = theory == null ? List.of() : theory.at(checkpoints);
    this.limit = theory == null ? null : theory.limit();
  }

  /** Predicts nothing, for a reason. */
  Prediction(SizedWorkload workload, String obstacle) {
    this.workload = workload;
    this.bound = OptionalDouble.empty();
    this.obstacle = obstacle;
    this.growth = List.of();
    this.limit = null;
  }

  /** Solves the cell of an engine, if a rule by count stands for its twin on these keys. */
  static Prediction of(
      SizedWorkload workload,
      @Nullable ByteTwin twin,
      TypedKeys keys,
      OptionalInt capacity,
      long[] checkpoints) {
    if (twin == null) {
      return new Prediction(workload, "The engine has no twin, so its rule is not known.");
    }
    if (capacity.orElse(0) < SplitRule.MIN_CAPACITY) {
      return new Prediction(workload, "Theory needs entries of one size, at least two to a leaf.");
    }
    return twin.rule(keys, capacity.getAsInt())
        .map(rule -> new Prediction(workload, rule, checkpoints))
        .orElseGet(
            () ->
                new Prediction(
                    workload,
                    "On such keys, this engine's cut depends on more than a leaf's size."));
  }

  /** Refuses a cell that theory alone can say nothing of. */
  static void check(Cell cell) {
    Optional<String> obstacle =
        obstacle(cell.workload(), ((TreeSource.Ruled) cell.source()).rule());
    if (obstacle.isPresent()) {
      throw new BadInputException(
          obstacle.get()
              + (cell.workload().modelBatch().isEmpty()
                  ? " Simulate it with: run --engine sim."
                  : ""));
    }
  }

  private static Optional<String> obstacle(SizedWorkload workload, SplitRule rule) {
    if (!workload.churn().isNone()) {
      return Optional.of("Theory does not cover these deletes.");
    }
    return workload
        .modelBatch()
        .map(batch -> Theory.obstacle(rule, batch))
        .orElseGet(
            () ->
                Optional.of(
                    "Theory does not cover the workload "
                        + workload.name()
                        + (workload.pattern().followsModel() ? " in this order." : ".")));
  }

  @Nullable Double fillAt(int checkpoint) {
    return growth.isEmpty() ? null : growth.get(checkpoint).fill();
  }

  Result addTo(Result result) {
    Result bounded =
        result.with(Columns.BOUND_FILL, bound.isPresent() ? bound.getAsDouble() : null);
    if (limit == null) {
      // What follows the first sentence is advice for those who asked for theory alone.
      return bounded.with(
          Columns.WHY_NO_THEORY, obstacle == null ? null : obstacle.replaceFirst("\\. .*", "."));
    }
    LeafShares expected = growth.get(growth.size() - 1);
    double leaves =
        (double) workload.keys() / expected.fill() / (double) result.get(Columns.CAPACITY);
    return bounded
        .with(Columns.EXPECTED_FILL, expected.fill())
        .with(Columns.LIMIT_FILL, limit.fill())
        .with(Columns.EXPECTED_HISTOGRAM, histogram(expected, leaves))
        .with(Columns.LIMIT_SHARES, histogram(limit, 1));
  }

  private static SortedMap<Integer, Double> histogram(LeafShares shares, double leaves) {
    SortedMap<Integer, Double> histogram = new TreeMap<>();
    double[] bySize = shares.bySize();
    for (int size = 1; size < bySize.length; size++) {
      if (bySize[size] > NEGLIGIBLE) {
        histogram.put(
            size, new BigDecimal(bySize[size] * leaves).round(new MathContext(9)).doubleValue());
      }
    }
    return histogram;
  }
}
