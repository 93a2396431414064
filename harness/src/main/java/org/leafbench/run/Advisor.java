package org.leafbench.run;

import java.util.List;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.run.internal.advise.Advice;

/**
 * Ranks the results of a plan from {@link Planner#advice} or {@link Planner#adviceForUser}, and
 * says what to make of them.
 */
public final class Advisor {
  private final Advice advice;

  public Advisor(Plan plan) {
    this.advice = new Advice(plan.cells, plan.settings.seed());
  }

  /** Returns the results by workload and batch, best first. */
  public Report rank(Report run) {
    return advice.rank(run);
  }

  /**
   * Returns the best of the ranked rules that looks at one leaf only, and so has a cut table. A
   * rule that was asked for alone need not beat the baseline.
   */
  public Result bestWithTable(Report ranked) {
    return advice.bestWithTable(ranked);
  }

  public List<List<String>> cutTable(Result row) {
    return advice.cutTable(row);
  }

  /** Tells whether the plan has one workload and one batch, and so one winner. */
  public boolean hasOneCase() {
    return advice.hasOneCase();
  }
}
