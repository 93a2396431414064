package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * The share of an index's size that a change saves, where both were simulated on the same rows.
 *
 * @param averaged at the averaged fills
 * @param last when all the keys are in, as the two rows' sizes show it
 * @param least at the worst of the checkpoints that are averaged
 * @param error the standard error of the saving at one checkpoint
 */
public record SpaceSaving(double averaged, double last, double least, double error) {
  /**
   * A saving must exceed this many standard errors of one checkpoint. That is cautious, as the mean
   * of several varies less.
   */
  private static final double ERRORS = 2;

  /** Equal counts of leaves can give sizes this far apart, since fills and sizes are rounded. */
  private static final double TIE = 0.001;

  /**
   * Compares two rows.
   *
   * @param fixedPages whether a page takes the same space however little it holds. If not, the size
   *     does not follow the fill, and so has neither its waves nor its noise.
   */
  public static SpaceSaving of(Result changed, Result today, boolean fixedPages) {
    Column<Double> size =
        changed.has(Columns.BYTES_PER_ROW) ? Columns.BYTES_PER_ROW : Columns.INDEX_BYTES;
    double ratio = changed.get(size) / today.get(size);
    if (!fixedPages || changed.get(Columns.FILL) == 0 || today.get(Columns.FILL) == 0) {
      return new SpaceSaving(1 - ratio, 1 - ratio, 1 - ratio, 0);
    }
    double ifFull = ratio * changed.get(Columns.FILL) / today.get(Columns.FILL);
    double averaged = ifFull * averagedFill(today) / averagedFill(changed);
    double worst = ratio;
    List<Checkpoint> before = today.get(Columns.GROWTH);
    List<Checkpoint> after = changed.get(Columns.GROWTH);
    double from = Fills.averagedFrom(today);
    for (int i = 0; i < before.size(); i++) {
      double fill = requireNonNull(after.get(i).simulatedFill());
      if (before.get(i).keys() > from && fill > 0) {
        worst = Math.max(worst, ifFull * requireNonNull(before.get(i).simulatedFill()) / fill);
      }
    }
    return new SpaceSaving(
        1 - averaged, 1 - ratio, 1 - worst, averaged * Math.hypot(error(changed), error(today)));
  }

  /** Tells whether the change is never larger, ends smaller, and gains more than chance would. */
  public boolean isSure() {
    return least > -TIE && last > TIE && averaged > ERRORS * error;
  }

  private static double averagedFill(Result row) {
    return Fills.withAverage(row).get(Columns.AVERAGED_FILL);
  }

  /**
   * Returns the relative standard error of the mean leaf, and so of the count of leaves. A trace
   * has one tree, so it comes from the spread of the leaves and not from that of the trials. Trials
   * that all came out alike, as on a trace, count as one.
   */
  private static double error(Result row) {
    double leaves = 0;
    double sum = 0;
    double squares = 0;
    for (Map.Entry<Integer, Double> bar : row.get(Columns.HISTOGRAM).entrySet()) {
      leaves += bar.getValue();
      sum += bar.getValue() * bar.getKey();
      squares += bar.getValue() * bar.getKey() * bar.getKey();
    }
    boolean varied = requireNonNullElse(row.find(Columns.FILL_STDERR), 0.0) > 1e-9;
    double counted = leaves * (varied ? (double) row.get(Columns.TRIALS) : 1);
    double spread = sum == 0 ? 0 : Math.max(0, squares * leaves / (sum * sum) - 1);
    // A count of leaves is uncertain by half a leaf, even if all of them are equally full.
    return Math.max(Math.sqrt(spread / counted), 0.5 / Math.max(1, leaves));
  }
}
