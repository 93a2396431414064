package org.leafbench.reports.internal.saved;

import java.util.List;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;

/**
 * The rows of one kind of report, as files hold them.
 *
 * @param kind the {@code kind} of a saved file. A version that does not know it refuses the file.
 * @param columns those that a row can have, in the order of CSV and JSON
 * @param required those that every row has
 */
public record RowSchema(String kind, List<Column<?>> columns, List<Column<?>> required) {
  /** The cells of a run, which are also the lines of its journal. */
  public static final RowSchema CELLS =
      new RowSchema(
          "run",
          Report.Kind.RUN.columns(),
          List.of(Columns.WORKLOAD, Columns.BATCH, Columns.KEYS, Columns.MEAN_BATCH));
}
