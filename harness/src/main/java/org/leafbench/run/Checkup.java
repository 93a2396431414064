package org.leafbench.run;

import java.sql.SQLException;
import java.util.List;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.plan.PlanLimits;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.view.ReportView;

/**
 * The library's way in to the plan that {@code explain ADDRESS} prints. It is made for a test that
 * guards a schema, and only reads.
 */
public final class Checkup {
  private final Report report;
  private final DatabasePlan plan;

  private Checkup(Report report) {
    this.report = report;
    this.plan = DatabasePlan.of(report).orElseThrow();
  }

  /** Makes the plan for an address as the command takes it: a file, or a server's database. */
  public static Checkup of(String address) throws SQLException {
    return of(address, PlanLimits.DEFAULT);
  }

  /**
   * Does the same, and counts every lasting gain from so many bytes, as {@code --min-gain} does.
   */
  public static Checkup of(String address, long leastGainBytes) throws SQLException {
    return of(address, new PlanLimits(PlanLimits.TOP, leastGainBytes, false));
  }

  private static Checkup of(String address, PlanLimits limits) throws SQLException {
    Catalog catalog = Catalog.standard();
    JdbcUrl url = catalog.locate(address);
    Question question =
        new Question(
            new Selection(List.of(), List.of(), List.of()),
            null,
            Question.parseGrowths(Question.GROWTHS),
            null,
            null,
            Question.MOST_ROWS,
            null);
    return new Checkup(
        new Explainer(catalog.engineFor(url), url, question, limits).explain(share -> {}));
  }

  /** Returns what all the plan's steps would gain for good. It is 0 if nothing is worth doing. */
  public long lastingGainBytes() {
    return plan.lastingGainBytes();
  }

  /** Returns the explanations behind the plan, and a line for each index that could not be read. */
  public Report report() {
    return report;
  }

  /** Returns the plan as SQL, with its reasons as comments. */
  public String script() {
    return ReportView.of(report).script(report).orElseThrow();
  }

  /** Returns the plan as the command prints it. */
  @Override
  public String toString() {
    return ReportView.of(report).table(report);
  }
}
