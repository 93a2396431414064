package org.leafbench.reports.internal.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.math.BigDecimal;
import java.util.List;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.reports.internal.saved.DatabasePlan;

/** Publishes explained indexes, and their plan, to a Micrometer registry. */
public final class ExplainMetrics {
  private final Gauges gauges;

  public ExplainMetrics(MeterRegistry registry) {
    this.gauges = new Gauges(registry);
  }

  public void publish(Report report) {
    CureRows.byIndex(report.results()).forEach(this::publish);
  }

  /** An index that was explained and is to be left alone has a lasting gain of 0. */
  public void publish(DatabasePlan plan, Report report) {
    gauges.set(
        "leafbench.plan.lasting.gain.bytes",
        "What all the steps of the plan gain for good, simulated",
        Tags.empty(),
        plan.lastingGainBytes());
    gauges.set(
        "leafbench.plan.steps", "Things that are worth doing", Tags.empty(), plan.steps().size());
    CureRows.byIndex(report.results()).forEach(rows -> lastingGain(rows.get(0), 0));
    Result engine = report.results().stream().findFirst().orElse(Result.EMPTY);
    for (DatabasePlan.Step step : plan.steps()) {
      for (DatabasePlan.Share share : step.indexes()) {
        lastingGain(
            engine
                .with(IndexColumns.SCHEMA, share.schema())
                .with(IndexColumns.TABLE, share.table())
                .with(IndexColumns.INDEX, share.index()),
            share.lastingGainBytes());
      }
    }
  }

  private void lastingGain(Result index, long bytes) {
    gauges.set(
        "leafbench.index.lasting.gain.bytes",
        "What the plan gains for good in the index, simulated",
        Gauges.tags(ExplainColumns.IDENTITY, index),
        bytes);
  }

  private void publish(List<Result> rows) {
    Result today = rows.get(0);
    Tags index = Gauges.tags(ExplainColumns.IDENTITY, today);
    gauges.set(
        "leafbench.explain.cause",
        "1 for the main cause of the index's waste",
        index.and("cause", today.get(ExplainColumns.CAUSE)),
        1);
    leaves(index, today.get(Columns.SOURCE), today.get(ExplainColumns.MEASURED_LEAVES));
    leaves(index, Columns.SIMULATED, today.get(ExplainColumns.REPLAYED_LEAVES));
    CureRows.of(rows).forEach(cure -> publish(cure, index.and("cure", cure.name())));
  }

  private void publish(CureRows cure, Tags tags) {
    gauges.set(
        "leafbench.explain.recommended",
        "1 for the recommended cure, and 0 for the others",
        tags,
        cure.isRecommended() ? 1 : 0);
    gauges.set(
        "leafbench.explain.gain.gone.growth.ratio",
        "The growth at which a cure's gain is gone, simulated",
        tags,
        cure.first().find(ExplainColumns.GAIN_GONE_AT));
    gauges.set(
        "leafbench.explain.settled.bytes",
        "The size at which a steady index settles after a cure, simulated",
        tags,
        cure.first().find(ExplainColumns.SETTLED_BYTES));
    gauges.set(
        "leafbench.explain.gain.lasts",
        "1 if half of a cure's gain lasts, simulated",
        tags,
        cure.first().find(ExplainColumns.GAIN_LASTS));
    for (Result row : cure.rows()) {
      String growth =
          BigDecimal.valueOf(row.get(ExplainColumns.GROWTH)).stripTrailingZeros().toPlainString();
      gauges.set(
          "leafbench.explain.index.bytes",
          "Size of the index under a cure, after some growth",
          tags.and("growth", growth, "source", row.get(Columns.SOURCE)),
          row.get(IndexColumns.INDEX_BYTES));
      gauges.set(
          "leafbench.explain.write.log.bytes",
          "What a write logs under a cure, as the mean up to some growth, simulated",
          tags.and("growth", growth),
          row.find(ExplainColumns.LOG_BYTES_PER_WRITE));
      gauges.set(
          "leafbench.explain.lookup.reads",
          "Pages that a lookup reads under a cure, after some growth, simulated",
          tags.and("growth", growth),
          row.find(ExplainColumns.READS_PER_LOOKUP));
    }
  }

  private void leaves(Tags index, String source, long leaves) {
    gauges.set(
        "leafbench.explain.leaves",
        "Leaves of the index today, and of its twin on the live keys",
        index.and("source", source),
        leaves);
  }
}
