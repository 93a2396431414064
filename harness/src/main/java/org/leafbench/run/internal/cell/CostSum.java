package org.leafbench.run.internal.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Result;
import org.leafbench.simulator.internal.cost.Cost;

/** Adds up the cost of a cell's trees of one kind, measured or simulated. */
final class CostSum {
  private final List<Cost> costs = new ArrayList<>();

  void add(Cost cost) {
    costs.add(cost);
  }

  /** Adds the means of the pages written, the pages read and the log to these columns. */
  Result addTo(Result result, Column<Double> writes, Column<Double> reads, Column<Double> log) {
    return CostColumns.withNotes(
            result, costs.stream().flatMap(cost -> cost.notes().stream()).toList())
        .with(writes, mean(Cost::pageWrites))
        .with(reads, mean(Cost::pageReads))
        .with(log, mean(Cost::logBytes));
  }

  /** A figure that one trial lacks has no mean. */
  private @Nullable Double mean(Function<Cost, @Nullable Long> figure) {
    double sum = 0;
    for (Cost cost : costs) {
      Long value = figure.apply(cost);
      if (value == null) {
        return null;
      }
      sum += (double) value;
    }
    return costs.isEmpty() ? null : sum / costs.size();
  }
}
