package org.leafbench.reports.internal.view;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.IndexMetrics;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.page.ChartSet;
import org.leafbench.reports.internal.page.Overview;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.page.RowGroup;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.ExplainHint;
import org.leafbench.reports.internal.text.IndexFindings;
import org.leafbench.reports.internal.text.IndexTable;
import org.leafbench.reports.internal.text.Summary;
import org.leafbench.workloads.internal.Words;

/** The indexes that {@code inspect} read. */
final class InspectView implements ReportView {
  @Override
  public Report.Kind kind() {
    return Report.Kind.INSPECT;
  }

  @Override
  public RowSchema schema() {
    return new RowSchema(
        "inspect",
        kind().columns(),
        List.of(
            Columns.ENGINE,
            IndexColumns.SCHEMA,
            IndexColumns.TABLE,
            IndexColumns.INDEX,
            Columns.LEAVES,
            IndexColumns.LEAF_BYTES));
  }

  @Override
  public String table(Report report) {
    return IndexTable.render(report.results(), ExplainHint.of(report).isPresent())
        + ExplainHint.text(report);
  }

  @Override
  public Page page(Report report) {
    List<Result> rows = report.results();
    IndexNames names = new IndexNames(rows);
    List<RowGroup> groups =
        RowGroup.of(rows.stream().map(row -> Map.entry(names.of(row), List.of(row))).toList());
    Summary summary =
        rows.isEmpty()
            ? Summary.NO_RESULTS
            : new IndexFindings(rows, ExplainHint.of(report).isPresent()).summary();
    return new Page(
        Words.whole(rows.size()) + (rows.size() == 1 ? " index" : " indexes"),
        ExplainHint.of(report).map(summary::with).orElse(summary),
        schema(),
        groups,
        ChartSet.of(Overview.ofRows(rows), groups, false));
  }

  @Override
  public void publish(Report report, MeterRegistry registry) {
    new IndexMetrics(registry).publish(report);
  }
}
