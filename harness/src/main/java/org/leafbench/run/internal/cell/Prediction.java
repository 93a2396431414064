package org.leafbench.run.internal.cell;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.theory.PaperBounds;
import org.leafbench.theory.internal.ExpectedLeaves;
import org.leafbench.theory.internal.Solver;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;

/** What theory says of one cell. */
public final class Prediction {
  /** Shares of the leaves below this are rounding, and are left out of histograms. */
  private static final double NEGLIGIBLE = 1e-9;

  private final SizedWorkload workload;
  private final OptionalDouble bound;
  private final List<ExpectedLeaves> growth;
  private final @Nullable ExpectedLeaves limit;

  private final @Nullable String obstacle;
  private CostPrediction cost;

  /** With fewer live keys than this there is a limit, but no expected fill. */
  private final double fewestKeys;

  /**
   * Solves the cell at its checkpoints, where the model applies.
   *
   * @param pageBytes what a leaf takes of the cache, or 0 to predict no cost
   */
  Prediction(
      SizedWorkload workload,
      SplitRule rule,
      DeleteRule onDelete,
      long[] checkpoints,
      int pageBytes) {
    this.workload = workload;
    OptionalInt batch =
        workload.modelBatch().map(RunLengths::fixedLength).orElse(OptionalInt.empty());
    // The paper's bounds are for inserts alone.
    this.bound =
        batch.isPresent() && !workload.churn().deletesAny()
            ? PaperBounds.of(rule, batch.getAsInt())
            : OptionalDouble.empty();
    this.obstacle = obstacle(workload, rule, onDelete).orElse(null);
    Solver solver =
        obstacle == null
            ? Solver.fromEmpty(rule, workload.modelBatch().orElseThrow(), workload.churn())
            : null;
    this.growth = solver == null ? List.of() : solver.after(checkpoints);
    this.limit = solver == null ? null : solver.limit();
    this.fewestKeys = solver == null ? 0 : solver.fewestKeys();
    this.cost =
        solver == null || pageBytes == 0
            ? CostPrediction.NONE
            : CostPrediction.of(workload, solver, pageBytes);
  }

  /** Predicts nothing, for a reason. */
  Prediction(SizedWorkload workload, String obstacle) {
    this.workload = workload;
    this.bound = OptionalDouble.empty();
    this.obstacle = obstacle;
    this.growth = List.of();
    this.limit = null;
    this.fewestKeys = 0;
    this.cost = CostPrediction.NONE;
  }

  /** Solves the cell of an engine, if a rule by count stands for its twin on these keys. */
  static Prediction of(
      SizedWorkload workload,
      @Nullable EngineTwin twin,
      TypedKeys keys,
      OptionalInt capacity,
      long[] checkpoints) {
    if (twin == null) {
      return new Prediction(workload, "The engine has no twin, so its rule is not known.");
    }
    if (keys.operations().deletes() > 0 && twin.explanationOfDeletes().isPresent()) {
      return new Prediction(
          workload,
          "Theory does not cover this engine's deletes: it needs a key to go at once, and a leaf"
              + " to stay until it is empty.");
    }
    if (capacity.orElse(0) < SplitRule.MIN_CAPACITY) {
      return new Prediction(workload, "Theory needs entries of one size, at least two to a leaf.");
    }
    return twin.rule(keys, capacity.getAsInt())
        .map(
            rule ->
                new Prediction(
                        workload, rule, DeleteRule.FREE, checkpoints, twin.pageBytes().orElse(0))
                    .withinReachOf(twin))
        .orElseGet(
            () ->
                new Prediction(
                    workload,
                    "On such keys, this engine's cut depends on more than a leaf's size."));
  }

  private Prediction withinReachOf(EngineTwin twin) {
    cost = twin.whyNoExpectedReads().map(cost::withoutReads).orElse(cost);
    return this;
  }

  /** Refuses a cell that theory alone can say nothing of. */
  public static void check(Cell cell) {
    TreeSource.Ruled ruled = cell.source().byCount().orElseThrow();
    Optional<String> obstacle =
        outsideTheModel(cell.workload(), ruled.onDelete())
            .map(why -> why + " Simulate it with: run --engine sim.")
            .or(() -> obstacle(cell.workload(), ruled.rule(), ruled.onDelete()));
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get());
    }
  }

  private static Optional<String> obstacle(
      SizedWorkload workload, SplitRule rule, DeleteRule onDelete) {
    return outsideTheModel(workload, onDelete)
        .or(() -> Solver.obstacle(rule, workload.modelBatch().orElseThrow()));
  }

  private static Optional<String> outsideTheModel(SizedWorkload workload, DeleteRule onDelete) {
    Churn churn = workload.churn();
    if (Solver.obstacle(churn).isPresent()) {
      return Solver.obstacle(churn);
    }
    if (churn.deletesAny() && !onDelete.equals(DeleteRule.FREE)) {
      return Optional.of("Theory does not cover merges, which tie a leaf to its neighbours.");
    }
    if (workload.modelBatch().isPresent()) {
      return Optional.empty();
    }
    if (churn.deletesAny() && TypedWorkload.of(workload.pattern()).isUniform()) {
      return Optional.of(
          "Under deletes, theory covers only the batched workload: random keys hit a leaf by its"
              + " range of values, which a delete does not shrink.");
    }
    return Optional.of(
        "Theory does not cover the workload "
            + workload.name()
            + (workload.pattern().followsModel() ? " in this order." : "."));
  }

  @Nullable Double fillAt(int checkpoint) {
    return growth.isEmpty() || growth.get(checkpoint).keys() < fewestKeys
        ? null
        : growth.get(checkpoint).fill();
  }

  Result addTo(Result result) {
    Result bounded =
        result.with(Columns.BOUND_FILL, bound.isPresent() ? bound.getAsDouble() : null);
    if (limit == null) {
      // What follows the first sentence is advice for those who asked for theory alone.
      return bounded.with(
          Columns.WHY_NO_THEORY, obstacle == null ? null : obstacle.replaceFirst("\\. .*", "."));
    }
    ExpectedLeaves expected = growth.get(growth.size() - 1);
    Result limited =
        bounded
            .with(Columns.LIMIT_FILL, limit.fill())
            .with(Columns.LIMIT_SHARES, histogram(limit, 1));
    if (expected.keys() < fewestKeys) {
      return limited.with(
          Columns.WHY_NO_THEORY,
          String.format(
              Locale.ROOT,
              "Under deletes, lengths that vary this much need at least %,.0f live keys.",
              Math.ceil(fewestKeys)));
    }
    long liveKeys = workload.keys() - workload.churn().randomDeletes(workload.keys());
    double leaves = (double) liveKeys / expected.fill() / (double) result.get(Columns.CAPACITY);
    return cost.addTo(limited)
        .with(Columns.EXPECTED_FILL, expected.fill())
        .with(Columns.EXPECTED_HISTOGRAM, histogram(expected, leaves));
  }

  private static SortedMap<Integer, Double> histogram(ExpectedLeaves tree, double leaves) {
    SortedMap<Integer, Double> histogram = new TreeMap<>();
    double[] bySize = tree.shares();
    for (int size = 1; size < bySize.length; size++) {
      if (bySize[size] > NEGLIGIBLE) {
        histogram.put(size, toNineDigits(bySize[size] * leaves));
      }
    }
    return histogram;
  }

  /** BigDecimal would take longer than the solver, for the thousands of sizes of a large leaf. */
  private static double toNineDigits(double value) {
    double decimals = 8 - Math.floor(Math.log10(value));
    double power = Math.pow(10, Math.abs(decimals));
    return decimals >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
  }
}
