package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;

/** Picks among the fills of a row, and says where they come from. */
public final class Fills {
  private Fills() {}

  /** Tells whether a cell's fill was read from a real engine's pages. */
  public static boolean isMeasured(Result cell) {
    return Columns.MEASURED.equals(cell.find(Columns.SOURCE));
  }

  /** Says where {@link #own} comes from. An index that does not say was measured. */
  public static String source(Result row) {
    return requireNonNullElse(
        row.find(Columns.SOURCE), row.has(IndexColumns.INDEX) ? Columns.MEASURED : "expected");
  }

  /** Returns the fill of the row's trees, or the expected one for theory alone. */
  public static @Nullable Double own(Result row) {
    return row.find(row.has(Columns.FILL) ? Columns.FILL : Columns.EXPECTED_FILL);
  }

  /**
   * Returns the fill that ranks a rule: the limit if there is one, since it has no noise and no
   * waves.
   */
  public static double ranked(Result row) {
    return row.get(row.has(Columns.LIMIT_FILL) ? Columns.LIMIT_FILL : Columns.AVERAGED_FILL);
  }

  /** Returns the share of leaves that one rule saves against another; none in an empty tree. */
  public static double saved(Result row, Result baseline) {
    return ranked(row) == 0 ? 0 : 1 - ranked(baseline) / ranked(row);
  }

  /**
   * Adds the average simulated fill. Leaves fill and split together, so the fill rises and falls,
   * under even splits once for each doubling of the keys. The mean over the last doubling, weighted
   * by log n, covers one whole cycle and so does not depend on where the run stops. Where deletes
   * start late, the mean is over the second half of what follows.
   */
  public static Result withAverage(Result row) {
    double from = averagedFrom(row);
    double span = Math.log((double) row.get(Columns.KEYS) / from);
    double sum = 0;
    for (Checkpoint at : row.get(Columns.GROWTH)) {
      if (at.keys() > from) {
        sum += requireNonNull(at.simulatedFill()) * Math.log((double) at.keys() / from);
        from = (double) at.keys();
      }
    }
    return row.with(Columns.AVERAGED_FILL, sum / span);
  }

  /** Returns the count of keys after which fills are averaged. */
  static double averagedFrom(Result row) {
    return (CellDeletes.start(row) + row.get(Columns.KEYS)) / 2.0;
  }
}
