package org.leafbench.explain.internal.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.RebuildGains;
import org.leafbench.reports.internal.saved.DatabasePlan.Share;

/**
 * One index as it was measured, with what the catalog says of it.
 *
 * @param name as brief as tells it from the others
 */
record MeasuredTree(IndexId id, String name, Result row, IndexFacts facts) {
  long bytes() {
    return RebuildGains.size(row);
  }

  /** Returns what a rebuild would take off its pages today. */
  long gain() {
    return requireNonNullElse(row.find(IndexColumns.RECLAIMABLE_BYTES), 0L);
  }

  boolean looksBloated() {
    return gain() > 0 && (double) gain() >= Thresholds.REBUILD_PRICE * (double) bytes();
  }

  /** Only text can be spelled more briefly, and only nulls can be left out. */
  boolean mayHaveSmallerKey() {
    return facts.key().stream().anyMatch(part -> part.text() || part.nullable());
  }

  boolean isScanned() {
    return facts.usage() != null && facts.usage().scans() > 0;
  }

  boolean isClosedPartition() {
    return facts.partition() != null && facts.partition().closed();
  }

  Share share(Gain gain) {
    return new Share(
        id.schema(), id.table(), id.name(), Math.min(bytes(), Math.round(gain.lasting())));
  }

  static long bytesOf(List<MeasuredTree> trees) {
    return trees.stream().mapToLong(MeasuredTree::bytes).sum();
  }

  static long gainOf(List<MeasuredTree> trees) {
    return trees.stream().mapToLong(MeasuredTree::gain).sum();
  }
}
