package org.leafbench.run.internal.cell;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Metering;

/** Fills in what a cell says of its cost before any tree has grown: its cache, and its notes. */
final class CostColumns {
  private CostColumns() {}

  static Result ofRule(Result cell, Metering metering) {
    CacheSize cache = metering.cache();
    return withNotes(
        withCache(cell, metering, Metering.USUAL_PAGE_BYTES),
        cache != null && cache.inBytes()
            ? List.of(
                "A rule by count has no bytes, so each leaf is taken to fill 8 KiB of the cache.")
            : List.of());
  }

  static Result ofEngine(Result cell, Metering metering, @Nullable EngineTwin twin) {
    if (!metering.isOn()) {
      return cell;
    }
    return twin == null || twin.pageBytes().isEmpty()
        ? withNotes(cell, List.of(twin == null ? EngineTwin.NO_COST : twin.whyNoCost()))
        : withCache(cell, metering, twin.pageBytes().getAsInt());
  }

  /** Returns a cell with these sentences after the notes that it has, each once. */
  static Result withNotes(Result cell, List<String> sentences) {
    String all = Objects.requireNonNullElse(cell.find(Columns.COST_NOTE), "");
    for (String sentence : sentences) {
      all = all.contains(sentence) ? all : (all + " " + sentence).strip();
    }
    return cell.with(Columns.COST_NOTE, all.isEmpty() ? null : all);
  }

  private static Result withCache(Result cell, Metering metering, int pageBytes) {
    return cell.with(
        Columns.CACHE_PAGES,
        metering.countsReads() ? Long.valueOf(metering.cachePages(pageBytes)) : null);
  }
}
