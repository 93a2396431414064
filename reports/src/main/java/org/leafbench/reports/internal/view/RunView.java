package org.leafbench.reports.internal.view;

import java.util.List;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.page.Overview;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.FillTable;
import org.leafbench.reports.internal.text.RunSummary;
import org.leafbench.reports.internal.text.Summary;

/** The cells of {@code run} or {@code predict}. */
final class RunView extends CellsView {
  @Override
  public Report.Kind kind() {
    return Report.Kind.RUN;
  }

  @Override
  public RowSchema schema() {
    return RowSchema.CELLS;
  }

  @Override
  public String table(Report report) {
    return FillTable.render(report.results());
  }

  @Override
  Summary summary(List<Result> rows) {
    return RunSummary.of(rows);
  }

  @Override
  List<Overview> overviews(List<Result> rows) {
    return Overview.ofRows(rows);
  }
}
