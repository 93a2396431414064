package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;
import static org.leafbench.reports.internal.rows.Ratios.brief;

import java.util.List;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Fills;

/** Ranked rules or changes in words. */
public final class AdviceSummary {
  private AdviceSummary() {}

  public static Summary of(List<Result> results) {
    List<List<Result>> cases = AdviceTable.cases(results);
    Result best = cases.get(0).get(0);
    Result own = AdviceTable.baseline(cases.get(0));
    return new Summary(
        (cases.size() > 1
                ? "For "
                    + best.get(Columns.WORKLOAD)
                    + " at batch "
                    + best.get(Columns.BATCH)
                    + CellDeletes.under(best)
                    + ", the "
                : "The ")
            + (own.has(Columns.CHANGE) ? bestChange(own, best) : bestRule(own, best)),
        cases.stream()
            .map(
                rows ->
                    new Summary.Detail(
                        cases.size() > 1 ? AdviceTable.title(rows) : "",
                        requireNonNullElse(rows.get(0).find(Columns.EXPLANATION), "")))
            .toList());
  }

  private static String bestRule(Result own, Result best) {
    double saved = Fills.saved(best, own);
    return own.get(Columns.POLICY)
        + " rule fills leaves to "
        + brief(Fills.ranked(own))
        + (own.has(Columns.LIMIT_FILL) ? " in the limit. " : " in the simulator. ")
        + (saved < 0.0005
            ? "No other rule does better."
            : "The best rule, "
                + best.get(Columns.POLICY)
                + ", would need "
                + brief(saved)
                + " less space.");
  }

  private static String bestChange(Result own, Result best) {
    return "leaves are "
        + brief(own.get(Columns.FILL))
        + " full in the simulator. "
        + (best.equals(own) || !best.has(Columns.SPACE_SAVED)
            ? "No change does better."
            : "The best change, "
                + best.get(Columns.CHANGE)
                + ", would need "
                + brief(best.get(Columns.SPACE_SAVED))
                + " less space.");
  }
}
