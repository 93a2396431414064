package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNullElse;
import static org.leafbench.reports.IndexColumns.FILE;
import static org.leafbench.reports.IndexColumns.FILE_BYTES;
import static org.leafbench.reports.IndexColumns.FILE_RECLAIMABLE_BYTES;
import static org.leafbench.reports.IndexColumns.INDEX_BYTES;
import static org.leafbench.reports.IndexColumns.LEAF_BYTES;
import static org.leafbench.reports.IndexColumns.RECLAIMABLE_BYTES;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;

/**
 * What rebuilding would give back. Several indexes can share a file, and a file can have free space
 * that belongs to none of them: it is counted once, with the index that has most to gain there.
 */
public final class RebuildGains {
  private static final Comparator<Result> BY_OWN_GAIN =
      Comparator.comparingLong((Result row) -> -bytes(row, RECLAIMABLE_BYTES))
          .thenComparingDouble(
              row ->
                  (requireNonNullElse(row.find(Columns.FILL), 1.0) - 1) * row.get(Columns.LEAVES))
          .thenComparing(row -> row.get(IndexColumns.TABLE) + " " + row.get(IndexColumns.INDEX));

  private final List<Result> indexes;
  private final Map<String, Result> firstInFile = new LinkedHashMap<>();
  private final Map<String, Long> ownedInFile = new HashMap<>();

  public RebuildGains(List<Result> all) {
    indexes = all.stream().sorted(BY_OWN_GAIN).toList();
    for (Result index : indexes) {
      if (index.has(FILE)) {
        firstInFile.putIfAbsent(index.get(FILE), index);
        ownedInFile.merge(index.get(FILE), bytes(index, RECLAIMABLE_BYTES), Long::sum);
      }
    }
  }

  /** Returns an index's own gain, with its file's free space if that is counted here. */
  public long of(Result index) {
    return bytes(index, RECLAIMABLE_BYTES) + freeBeside(index);
  }

  /** Returns the free space of an index's file, if that is counted here. */
  public long freeBeside(Result index) {
    String file = index.find(FILE);
    return file == null || !index.equals(firstInFile.get(file))
        ? 0
        : Math.max(0, bytes(index, FILE_RECLAIMABLE_BYTES) - ownedInFile.getOrDefault(file, 0L));
  }

  public List<Result> worstFirst() {
    return indexes.stream().sorted(Comparator.comparingLong(index -> -of(index))).toList();
  }

  public long indexBytes() {
    return indexes.stream().mapToLong(RebuildGains::size).sum();
  }

  public long reclaimableBytes() {
    return sum(indexes, RECLAIMABLE_BYTES);
  }

  /** Returns the files' gain where it is the larger, as when they hold free pages. */
  public long totalGain() {
    return Math.max(reclaimableBytes(), fileReclaimableBytes());
  }

  public int files() {
    return firstInFile.size();
  }

  public long fileBytes() {
    return sum(firstInFile.values(), FILE_BYTES);
  }

  public long fileReclaimableBytes() {
    return sum(firstInFile.values(), FILE_RECLAIMABLE_BYTES);
  }

  /** Returns an index's size. Older results and plug-ins know only that of its leaves. */
  public static long size(Result index) {
    return requireNonNullElse(index.find(INDEX_BYTES), index.get(LEAF_BYTES));
  }

  private static long sum(Collection<Result> rows, Column<Long> column) {
    return rows.stream().mapToLong(row -> bytes(row, column)).sum();
  }

  private static long bytes(Result row, Column<Long> column) {
    return requireNonNullElse(row.find(column), 0L);
  }
}
