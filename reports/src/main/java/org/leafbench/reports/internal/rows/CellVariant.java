package org.leafbench.reports.internal.rows;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * What sets a cell apart besides its engine, rule, workload and design. Most cells have none of it,
 * and then it shows nowhere.
 */
public final class CellVariant {
  public static final List<Column<?>> COLUMNS =
      List.of(
          Columns.CHURN,
          Columns.PRELOAD,
          Columns.VACUUM_EVERY,
          Columns.ON_DELETE,
          Columns.CHECKPOINT_KEYS,
          Columns.CACHE,
          Columns.CHANGE);

  /** Those that say how cost is counted. */
  public static final List<Column<?>> COST = List.of(Columns.CHECKPOINT_KEYS, Columns.CACHE);

  private CellVariant() {}

  /** Returns those of the columns that a row has. */
  public static List<Column<?>> columnsOf(Result row) {
    return COLUMNS.stream().filter(row::has).toList();
  }

  /** Returns a phrase such as "churn random:1, preload 20,000", to follow a title; or nothing. */
  public static String suffix(Result row) {
    String phrase =
        describe(row.with(Columns.CHANGE, null), row.has(Columns.CHURN) ? COLUMNS : COST);
    return phrase.isEmpty() ? "" : ", " + phrase;
  }

  /** Returns a phrase such as "change direction", from some of the columns. */
  static String describe(Result row, Collection<Column<?>> columns) {
    return columnsOf(row).stream()
        .filter(columns::contains)
        .map(column -> describe(column, row.get(column)))
        .collect(Collectors.joining(", "));
  }

  private static String describe(Column<?> column, Object value) {
    if (column == Columns.CHURN && value.equals("operations")) {
      return "the trace's deletes";
    }
    if (column == Columns.VACUUM_EVERY && value.equals(0L)) {
      return "no vacuum";
    }
    return (column == Columns.CHECKPOINT_KEYS
            ? "checkpoint every"
            : column.name().replace('_', ' '))
        + " "
        + (value instanceof Long count ? String.format(Locale.ROOT, "%,d", count) : value);
  }
}
