package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;
import static org.leafbench.reports.internal.rows.Ratios.brief;

import java.util.List;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Fills;

/** Ranked rules or changes in words, led by the change to make. */
public final class AdviceSummary {
  /** A smaller saving would be printed as 0.0%. */
  private static final double TIE = 0.0005;

  private AdviceSummary() {}

  /** The headline is about the first workload and batch. Each gets a paragraph. */
  public static Summary of(List<Result> results) {
    CacheSweep sweep = new CacheSweep(results);
    CostFindings costs = new CostFindings(sweep);
    List<List<Result>> cases = AdviceTable.cases(sweep.folded());
    Summary summary = ofSpace(cases);
    for (List<Result> rows : cases) {
      List<String> sentences = costs.ofRanking(rows);
      if (!sentences.isEmpty()) {
        summary =
            summary.with(
                RunSummary.cost(cases.size() == 1 ? "" : AdviceTable.title(rows), sentences));
      }
    }
    return new Summary(summary.headline(), summary.details(), costs.notes());
  }

  private static Summary ofSpace(List<List<Result>> cases) {
    Result best = cases.get(0).get(0);
    Result own = AdviceTable.baseline(cases.get(0));
    String answer = own.has(Columns.CHANGE) ? bestChange(best) : bestRule(own, best);
    if (cases.size() == 1) {
      String rest = explanation(best).replace(answer, "").strip();
      return new Summary(answer, Summary.untitled(List.of((rest + " " + today(own)).strip())));
    }
    return new Summary(
        "For %s at batch %s%s: %s"
            .formatted(
                best.get(Columns.WORKLOAD),
                best.get(Columns.BATCH),
                CellDeletes.under(best),
                answer),
        cases.stream()
            .map(
                rows ->
                    new Summary.Detail(
                        AdviceTable.title(rows),
                        explanation(rows.get(0)) + " " + today(AdviceTable.baseline(rows))))
            .toList());
  }

  private static String bestRule(Result own, Result best) {
    double saved = Fills.saved(best, own);
    return saved < TIE
        ? "Keep the %s rule: no other does better than its fill of %s."
            .formatted(own.get(Columns.POLICY), brief(Fills.ranked(own)))
        : "To save %s of the space, split by the %s rule in place of %s."
            .formatted(brief(saved), best.get(Columns.POLICY), own.get(Columns.POLICY));
  }

  /** {@link ChangeRanking} has judged the changes, and opens its explanation with the verdict. */
  private static String bestChange(Result best) {
    return best.has(Columns.SPACE_SAVED) && !explanation(best).isEmpty()
        ? explanation(best).split("(?<=\\.) ", 2)[0]
        : "Of these changes, " + best.get(Columns.CHANGE) + " gives the smallest index.";
  }

  private static String today(Result own) {
    return own.has(Columns.CHANGE)
        ? "All figures are simulated."
        : "The %s rule fills leaves to %s in the %s."
            .formatted(
                own.get(Columns.POLICY),
                brief(Fills.ranked(own)),
                own.has(Columns.LIMIT_FILL) ? "limit" : "simulator");
  }

  private static String explanation(Result best) {
    return requireNonNullElse(best.find(Columns.EXPLANATION), "");
  }
}
