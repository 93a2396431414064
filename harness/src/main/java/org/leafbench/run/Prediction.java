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
import org.leafbench.policy.SplitRule;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.theory.LeafShares;
import org.leafbench.theory.PaperBounds;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.BadInputException;

/** What theory says of one cell. */
final class Prediction {
  /** Shares of the leaves below this are rounding, and are left out of histograms. */
  private static final double NEGLIGIBLE = 1e-9;

  private final SizedWorkload workload;
  private final OptionalDouble bound;
  private final List<LeafShares> growth;
  private final @Nullable LeafShares limit;

  /** Solves the cell at its checkpoints; predicts nothing where the model does not apply. */
  Prediction(SizedWorkload workload, @Nullable SplitRule rule, long[] checkpoints) {
    this.workload = workload;
    OptionalInt batch = workload.batch().fixedLength();
    this.bound =
        rule != null && batch.isPresent() && workload.pattern().followsModel()
            ? PaperBounds.of(rule, batch.getAsInt())
            : OptionalDouble.empty();
    if (rule != null && obstacle(workload, rule).isEmpty()) {
      Theory theory = new Theory(rule, workload.batch());
      this.growth = theory.at(checkpoints);
      this.limit = theory.limit();
    } else {
      this.growth = List.of();
      this.limit = null;
    }
  }

  /** Refuses a cell that theory alone can say nothing of. */
  static void check(Cell cell) {
    Optional<String> obstacle =
        obstacle(cell.workload(), ((TreeSource.Ruled) cell.source()).rule());
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get());
    }
  }

  private static Optional<String> obstacle(SizedWorkload workload, SplitRule rule) {
    if (!workload.pattern().followsModel()) {
      return Optional.of(
          "Theory does not cover the workload "
              + workload.name()
              + ". Simulate it with: run --engine sim.");
    }
    return Theory.obstacle(rule, workload.batch());
  }

  @Nullable Double fillAt(int checkpoint) {
    return growth.isEmpty() ? null : growth.get(checkpoint).fill();
  }

  Result addTo(Result result) {
    Result bounded =
        result.with(Columns.BOUND_FILL, bound.isPresent() ? bound.getAsDouble() : null);
    if (limit == null) {
      return bounded;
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
