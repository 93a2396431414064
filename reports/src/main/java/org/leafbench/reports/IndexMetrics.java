package org.leafbench.reports;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import org.leafbench.reports.internal.metrics.Gauges;
import org.leafbench.reports.internal.rows.RebuildGains;

/** Publishes inspected indexes to a Micrometer registry. Only the last reading has series. */
public final class IndexMetrics {
  /** The indexes that get series, up to 18 each. The worst come first. */
  private static final int MOST_INDEXES = 2000;

  private final Gauges indexes;
  private final Gauges health;

  public IndexMetrics(MeterRegistry registry) {
    this.indexes = new Gauges(registry);
    this.health = new Gauges(registry);
  }

  /** Shows a reading, and drops the series of indexes that it does not have. */
  public void publish(Report report) {
    report.results().stream().limit(MOST_INDEXES).forEach(this::publish);
    RebuildGains gains = new RebuildGains(report.results());
    if (gains.files() > 0) {
      indexes.set(
          "leafbench.inspect.file.bytes",
          "Size of the indexes' files, each counted once",
          Tags.empty(),
          gains.fileBytes());
      indexes.set(
          "leafbench.inspect.file.reclaimable.bytes",
          "What rebuilding would take off those files, estimated",
          Tags.empty(),
          gains.fileReclaimableBytes());
    }
    indexes.dropUnset();
    health.set(
        "leafbench.inspect.omitted.indexes",
        "Indexes that have no series, for the cap",
        Tags.empty(),
        Math.max(0, report.results().size() - MOST_INDEXES));
    health.set(
        "leafbench.inspect.failed.indexes",
        "Indexes that the last reading failed on",
        Tags.empty(),
        report.failures().size());
    health.set(
        "leafbench.inspect.last.success.timestamp.seconds",
        "When the database was last read",
        Tags.empty(),
        Instant.now().getEpochSecond());
    up(1);
  }

  /** Shows that the database could not be read. Figures of unknown age are not kept on show. */
  public void unreachable() {
    indexes.dropUnset();
    up(0);
  }

  private void up(int value) {
    health.set(
        "leafbench.inspect.up",
        "Whether the last attempt reached the database",
        Tags.empty(),
        value);
  }

  private void publish(Result index) {
    Tags tags = Gauges.tags(IndexColumns.IDENTITY, index);
    indexes.set(
        "leafbench.index.fill.ratio", "Mean fill of the leaves", tags, index.find(Columns.FILL));
    indexes.set(
        "leafbench.index.estimated",
        "1 if the fill comes from statistics, not pages",
        tags,
        IndexColumns.ESTIMATED.equals(index.find(Columns.SOURCE)) ? 1 : null);
    indexes.set("leafbench.index.leaves", "Leaves", tags, index.find(Columns.LEAVES));
    indexes.set(
        "leafbench.index.leaf.bytes",
        "Size of all the leaves",
        tags,
        index.find(IndexColumns.LEAF_BYTES));
    indexes.set(
        "leafbench.index.reclaimable.bytes",
        "What a rebuild would give back, estimated",
        tags,
        index.find(IndexColumns.RECLAIMABLE_BYTES));
    indexes.set(
        "leafbench.index.bytes",
        "Size of all the index's pages",
        tags,
        index.find(IndexColumns.INDEX_BYTES));
    indexes.set(
        "leafbench.index.entries",
        "Entries, live and dead",
        tags,
        index.find(IndexColumns.ENTRIES));
    indexes.set(
        "leafbench.index.dead.entries",
        "Entries whose rows are gone",
        tags,
        index.find(IndexColumns.DEAD_ENTRIES));
    if (index.has(IndexColumns.FILL_HISTOGRAM)) {
      indexes.setByFill(
          "leafbench.index.leaves.by.fill",
          "Leaves in each tenth of fill",
          tags,
          index.get(IndexColumns.FILL_HISTOGRAM),
          100);
    }
  }
}
