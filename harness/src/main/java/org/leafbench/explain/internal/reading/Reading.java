package org.leafbench.explain.internal.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.internal.key.ScannedKeys;

/**
 * All that was read of an index: its pages, its keys or some ranges of them, and its activity.
 *
 * @param sources what may say when each entry came
 * @param live the live entries of the whole index
 */
public record Reading(
    Inspector.Index name,
    LiveIndex index,
    Survey measured,
    Ranges ranges,
    List<OrderSource> sources,
    ScannedKeys keys,
    long live,
    Activity activity,
    CacheAndLog cacheAndLog,
    Surroundings surroundings) {
  public int size() {
    return keys.size();
  }

  /** Counts the dead entries, if there are enough to matter. */
  public long dead() {
    long dead = requireNonNullElse(measured.deadEntries(), 0L);
    return (double) dead < Thresholds.FEW_GONE * (double) live ? 0 : dead;
  }

  public Optional<OrderSource> source(OrderSource.Kind kind) {
    return sources.stream().filter(source -> source.kind() == kind).findFirst();
  }

  /** Returns the position of each entry under a source, in the index's order. */
  public long[] positions(OrderSource source) {
    return keys.positions(sources.indexOf(source));
  }

  /** Returns the place of each entry in the order of a source. */
  public int[] rowsByRank(OrderSource source) {
    return keys.rowsByRank(positions(source), false);
  }

  public Sample inOrderOf(OrderSource source) {
    return inOrder(InsertOrder.of(source), rowsByRank(source));
  }

  public Sample inOrder(InsertOrder order, int[] rowsByRank) {
    return new Sample(this, order, ranges, keys.inOrder(rowsByRank, index.twin().nullsLow(null)));
  }
}
