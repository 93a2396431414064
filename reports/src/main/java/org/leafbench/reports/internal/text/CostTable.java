package org.leafbench.reports.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.workloads.internal.Words;

/** What cells cost for each key: measured, beside simulated, beside expected. */
final class CostTable {
  /** With more caches than this, their reads do not fit side by side. */
  private static final int MOST_CACHES = 3;

  private CostTable() {}

  /**
   * Returns the tables that go under a block's fills, each after an empty line.
   *
   * @param folded the block's rows, in the order of its table
   * @param named starts a table with the columns that tell some rows apart, but for their cache
   */
  static String under(
      List<Result> folded, CacheSweep sweep, Function<List<Result>, TextTable> named) {
    return writes(folded, sweep, named) + reads(sweep.unfold(folded), named);
  }

  /** Returns one table for rows that were all simulated, if their caches fit side by side. */
  static String brief(
      List<Result> folded, CacheSweep sweep, Function<List<Result>, TextTable> named) {
    List<Result> rows = sweep.unfold(folded);
    if (Stream.of(CostFigure.values()).noneMatch(figure -> figure.isIn(rows))) {
      return "";
    }
    List<String> caches = CacheSweep.caches(rows);
    if (caches.size() > MOST_CACHES) {
      return under(folded, sweep, named);
    }
    TextTable table = named.apply(folded);
    for (CostFigure figure : List.of(CostFigure.WRITES, CostFigure.LOG)) {
      table.derived(figure.heading(), figure::simulated, figure::format);
    }
    for (String cache : caches) {
      table.derived(
          "reads/key, cache " + TextTable.printable(cache),
          row ->
              sweep.of(row).stream()
                  .filter(each -> cache.equals(each.find(Columns.CACHE)))
                  .findFirst()
                  .map(CostFigure.READS::simulated)
                  .orElse(null),
          CostFigure.READS::format);
    }
    return captioned("Simulated cost" + unit(rows), table);
  }

  /** Only an engine that writes pages out to make room has writes that depend on its cache. */
  private static String writes(
      List<Result> folded, CacheSweep sweep, Function<List<Result>, TextTable> named) {
    boolean byCache =
        folded.stream()
            .anyMatch(row -> sweep.of(row).stream().map(CostTable::written).distinct().count() > 1);
    List<Result> rows = byCache ? sweep.unfold(folded) : folded;
    List<String> shown =
        Stream.of(CostFigure.WRITES, CostFigure.LOG)
            .filter(figure -> figure.isIn(rows))
            .map(CostFigure::words)
            .toList();
    if (shown.isEmpty()) {
      return "";
    }
    TextTable table = named.apply(rows).number("cache", Columns.CACHE, TextTable::printable);
    addSources(table, CostFigure.WRITES, "");
    addSources(table, CostFigure.LOG, " log");
    return captioned(Words.capitalized(String.join(" and ", shown)) + unit(rows), table);
  }

  private static List<?> written(Result row) {
    return Arrays.asList(CostFigure.WRITES.own(row), CostFigure.LOG.own(row));
  }

  private static String reads(List<Result> rows, Function<List<Result>, TextTable> named) {
    if (!CostFigure.READS.isIn(rows)) {
      return "";
    }
    TextTable table = named.apply(rows).number("cache", Columns.CACHE, TextTable::printable);
    if (CacheSweep.caches(rows).stream().anyMatch(cache -> !cache.matches("\\d+"))) {
      table.number("pages", Columns.CACHE_PAGES, Words::whole);
    }
    addSources(table, CostFigure.READS, "");
    return captioned("Pages read" + unit(rows), table);
  }

  private static void addSources(TextTable table, CostFigure figure, String suffix) {
    table
        .derived(Columns.MEASURED + suffix, figure::measured, figure::format)
        .derived(Columns.SIMULATED + suffix, figure::simulated, figure::format)
        .derived("expected" + suffix, figure::expected, figure::format);
  }

  private static String unit(List<Result> rows) {
    return rows.stream().anyMatch(CellDeletes::hasDeletes)
        ? " for each key inserted, the deletes included"
        : " for each key";
  }

  private static String captioned(String caption, TextTable table) {
    return "\n" + TextTable.wrap(caption + ":") + table.render();
  }
}
