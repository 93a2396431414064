package org.leafbench.inspect.internal;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.text.TextTable;

/** Finds the worst of the inspected indexes that {@code explain} would take. */
final class Explainable {
  /** Each try reads a definition from the catalog. */
  private static final int MOST_TRIES = 5;

  private final KeyInspector inspector;
  private final List<Index> all;

  Explainable(KeyInspector inspector, List<Index> all) {
    this.inspector = inspector;
    this.all = all;
  }

  /**
   * Returns the flags that name it to {@code explain}.
   *
   * @param prepared the indexes that this inspector has read
   */
  Optional<List<String>> worst(List<Result> worstFirst, List<Index> prepared) {
    return worstFirst.stream()
        .filter(Explainable::hasKeysToReplay)
        .limit(MOST_TRIES)
        .flatMap(row -> prepared.stream().filter(index -> isOf(row, index)))
        .filter(this::isTaken)
        .flatMap(index -> flags(index).stream())
        .findFirst();
  }

  /** One leaf has never split, so it leaves nothing to explain. */
  private static boolean hasKeysToReplay(Result row) {
    Long entries = row.find(IndexColumns.ENTRIES);
    return row.get(Columns.LEAVES) > 1
        && (entries == null
            || entries > Objects.requireNonNullElse(row.find(IndexColumns.DEAD_ENTRIES), 0L));
  }

  private static boolean isOf(Result row, Index index) {
    return index.name().equals(row.get(IndexColumns.INDEX))
        && index.table().equals(row.get(IndexColumns.TABLE))
        && index.schema().equals(row.get(IndexColumns.SCHEMA));
  }

  private boolean isTaken(Index index) {
    try {
      inspector.checkReplayable(index);
      return true;
    } catch (SQLException | RuntimeException refused) {
      // The report matters more than the hint, so a failure here must not lose it.
      return false;
    }
  }

  /** Returns the fewest flags that select it alone, if they can be printed. */
  private Optional<List<String>> flags(Index index) {
    return Stream.of(
            List.<String>of(),
            List.of(index.table()),
            List.of(index.schema() + "." + index.table()))
        .filter(
            tables ->
                new Selection(List.of(), tables, List.of(index.name()))
                    .of(all, inspector::aliases, false)
                    .equals(List.of(index)))
        .map(
            tables ->
                Stream.concat(
                        tables.stream().flatMap(table -> Stream.of("--table", table)),
                        Stream.of("--index", index.name()))
                    .toList())
        .filter(words -> words.stream().allMatch(word -> TextTable.printable(word).equals(word)))
        .findFirst();
  }
}
