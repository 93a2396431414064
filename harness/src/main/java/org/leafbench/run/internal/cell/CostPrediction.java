package org.leafbench.run.internal.cell;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.theory.internal.ExpectedCost;
import org.leafbench.theory.internal.Solver;

/** What theory says of the leaves that one cell writes and reads. */
record CostPrediction(@Nullable Double writes, @Nullable Double reads, List<String> notes) {
  static final CostPrediction NONE = new CostPrediction(null, null, List.of());

  /** Solves a cell whose fill has a theory, with pages of the given size in its cache. */
  static CostPrediction of(SizedWorkload workload, Solver solver, int pageBytes) {
    Metering metering = workload.metering();
    if (!metering.isOn()) {
      return NONE;
    }
    double batch = workload.modelBatch().orElseThrow().mean();
    boolean whole = (double) metering.checkpointKeys() >= batch * (1 + workload.churn().ratio());
    ExpectedCost cost =
        new ExpectedCost(
            solver,
            workload.keys(),
            whole ? metering.checkpointKeys() : 0,
            metering.cachePages(pageBytes));
    return new CostPrediction(
        whole ? Double.valueOf(cost.writes()) : null,
        metering.countsReads() ? Double.valueOf(cost.reads()) : null,
        whole || !metering.countsWrites()
            ? List.of()
            : List.of(
                "Theory has no pages written where checkpoints come more often than batches."));
  }

  /** Leaves the pages read out, for a reason. */
  CostPrediction withoutReads(String why) {
    return reads == null
        ? this
        : new CostPrediction(writes, null, Stream.concat(notes.stream(), Stream.of(why)).toList());
  }

  Result addTo(Result result) {
    return CostColumns.withNotes(result, notes)
        .with(Columns.EXPECTED_PAGE_WRITES, writes)
        .with(Columns.EXPECTED_PAGE_READS, reads);
  }
}
