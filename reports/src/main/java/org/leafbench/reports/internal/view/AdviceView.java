package org.leafbench.reports.internal.view;

import java.util.List;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.page.Overview;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.AdviceSummary;
import org.leafbench.reports.internal.text.AdviceTable;
import org.leafbench.reports.internal.text.Summary;

/** The rules or the changes that {@code advise} ranked. */
final class AdviceView extends CellsView {
  @Override
  public Report.Kind kind() {
    return Report.Kind.ADVISE;
  }

  @Override
  public RowSchema schema() {
    return new RowSchema("advise", kind().columns(), RowSchema.CELLS.required());
  }

  @Override
  public String table(Report report) {
    return AdviceTable.render(report.results());
  }

  @Override
  Summary summary(List<Result> rows) {
    return AdviceSummary.of(rows);
  }

  /** Leaves out the speed: how fast a rule is simulated says nothing of the rule. */
  @Override
  List<Overview> overviews(List<Result> rows) {
    return Overview.ofSpace(rows);
  }
}
