package org.leafbench.reports.internal.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * Gathers the cells that differ only in their cache. They have the same keys, so a report shows
 * their fill once, and their reads for each cache.
 */
public final class CacheSweep {
  private final List<Result> rows;
  private final Map<List<?>, List<Result>> sweeps = new LinkedHashMap<>();

  public CacheSweep(List<Result> rows) {
    this.rows = rows;
    for (Result row : rows) {
      if (row.has(Columns.CACHE)) {
        sweeps.computeIfAbsent(key(row), unused -> new ArrayList<>()).add(row);
      }
    }
  }

  /** Returns the caches of some rows, as the user wrote them. */
  public static List<String> caches(List<Result> rows) {
    return rows.stream()
        .filter(row -> row.has(Columns.CACHE))
        .map(row -> row.get(Columns.CACHE))
        .distinct()
        .toList();
  }

  /** Returns the rows with each sweep as one: its first row, which no longer names a cache. */
  public List<Result> folded() {
    return rows.stream().filter(this::leads).map(row -> row.with(Columns.CACHE, null)).toList();
  }

  /** Tells whether a row is the first of its sweep, or in none. */
  public boolean leads(Result row) {
    return !row.has(Columns.CACHE) || of(row).get(0).equals(row);
  }

  /** Returns every row of the sweep that a row, folded or not, belongs to. */
  public List<Result> of(Result row) {
    return sweeps.getOrDefault(key(row), List.of(row));
  }

  /** Returns the rows that some folded rows stand for. */
  public List<Result> unfold(List<Result> folded) {
    return folded.stream().flatMap(row -> of(row).stream()).toList();
  }

  private static List<?> key(Result row) {
    return Stream.of(
            List.<Column<?>>of(
                Columns.ENGINE,
                Columns.POLICY,
                Columns.WORKLOAD,
                Columns.CAPACITY,
                Columns.BATCH,
                Columns.KEYS),
            Design.COLUMNS,
            CellVariant.COLUMNS)
        .flatMap(List::stream)
        .filter(column -> column != Columns.CACHE)
        .map(column -> Optional.ofNullable(row.find(column)))
        .toList();
  }
}
