package org.leafbench.reports.internal.rows;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * What sets a cell apart besides its engine, rule, workload and design. Most cells have none of it,
 * and then it shows nowhere.
 */
public final class Variant {
  public static final List<Column<?>> COLUMNS =
      List.of(
          Columns.CHURN, Columns.PRELOAD, Columns.VACUUM_EVERY, Columns.ON_DELETE, Columns.CHANGE);

  private Variant() {}

  /** Returns those of the columns that a row has. */
  public static List<Column<?>> columnsOf(Result row) {
    return COLUMNS.stream().filter(row::has).toList();
  }

  /** Returns a phrase such as "change direction", from some of the columns. */
  static String describe(Result row, Collection<Column<?>> columns) {
    return columnsOf(row).stream()
        .filter(columns::contains)
        .map(column -> column.name().replace('_', ' ') + " " + row.get(column))
        .collect(Collectors.joining(", "));
  }
}
