package org.leafbench.reports.internal.rows;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * One figure of a cell's cost. The columns hold it for the whole tree, and these methods give it
 * for each key inserted, or null where the row lacks it.
 */
public enum CostFigure {
  WRITES(
      "pages written",
      Columns.PAGE_WRITES,
      Columns.SIMULATED_PAGE_WRITES,
      Columns.EXPECTED_PAGE_WRITES),
  LOG("log bytes", Columns.LOG_BYTES, Columns.SIMULATED_LOG_BYTES, null),
  READS(
      "pages read", Columns.PAGE_READS, Columns.SIMULATED_PAGE_READS, Columns.EXPECTED_PAGE_READS);

  private final String words;

  @SuppressWarnings("ImmutableEnumChecker") // A column never changes.
  private final Sources columns;

  private record Sources(
      Column<Double> own, Column<Double> simulated, @Nullable Column<Double> expected) {}

  CostFigure(
      String words,
      Column<Double> own,
      Column<Double> simulated,
      @Nullable Column<Double> expected) {
    this.words = words;
    this.columns = new Sources(own, simulated, expected);
  }

  /** Tells whether cost was asked for, whether or not the engine could count it. */
  public static boolean isAskedOf(Result row) {
    return CellVariant.COST.stream().anyMatch(row::has);
  }

  public @Nullable Double measured(Result row) {
    return Fills.isMeasured(row) ? perKey(row, columns.own()) : null;
  }

  public @Nullable Double simulated(Result row) {
    return perKey(row, columns.simulated());
  }

  public @Nullable Double expected(Result row) {
    return perKey(row, columns.expected());
  }

  /** Returns the figure from {@link Fills#source}. A twin's never stands in for its engine's. */
  public @Nullable Double own(Result row) {
    return row.has(Columns.SOURCE) ? perKey(row, columns.own()) : expected(row);
  }

  /** Tells whether any of the rows has the figure, from any source. */
  public boolean isIn(List<Result> rows) {
    return rows.stream()
        .anyMatch(row -> own(row) != null || simulated(row) != null || expected(row) != null);
  }

  /** Returns the name of its column, such as "page_writes". */
  public String columnName() {
    return columns.own().name();
  }

  /** Returns a heading such as "writes/key". */
  public String heading() {
    return name().toLowerCase(Locale.ROOT) + "/key";
  }

  /** Writes a figure for each key. Pages get the decimals that a sequence of keys needs. */
  public String format(double perKey) {
    return String.format(Locale.ROOT, this == LOG ? "%,.1f" : "%.4f", perKey);
  }

  /** Returns what a sentence calls it, such as "pages written". */
  public String words() {
    return words;
  }

  private static @Nullable Double perKey(Result row, @Nullable Column<Double> total) {
    return total != null && row.has(total) ? row.get(total) / (double) row.get(Columns.KEYS) : null;
  }
}
