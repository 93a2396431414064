package org.leafbench.reports.internal.view;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.page.ChartSet;
import org.leafbench.reports.internal.page.Overview;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.page.RowGroup;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.ComparisonTable;
import org.leafbench.reports.internal.text.Summary;

/** Two runs or two inspections, before and after. */
final class ComparisonView implements ReportView {
  @Override
  public Report.Kind kind() {
    return Report.Kind.COMPARE;
  }

  @Override
  public RowSchema schema() {
    return new RowSchema("compare", ComparisonColumns.ALL, List.of());
  }

  @Override
  public String table(Report report) {
    return ComparisonTable.render(report);
  }

  @Override
  public Page page(Report report) {
    List<RowGroup> groups = groups(report.results());
    return new Page(
        "before and after",
        report.results().isEmpty() ? Summary.NO_RESULTS : summary(report),
        schema(),
        groups,
        ChartSet.of(Overview.ofComparison(report.results()), groups, true));
  }

  /** A comparison has no metrics. */
  @Override
  public void publish(Report report, MeterRegistry registry) {}

  private static Summary summary(Report report) {
    List<String> sentences = ComparisonTable.findings(report);
    return new Summary(sentences.get(0), Summary.untitled(sentences.subList(1, sentences.size())));
  }

  /** Cells that differ only in their batch stay together. Each index stands alone. */
  private static List<RowGroup> groups(List<Result> rows) {
    return RowGroup.of(
        ComparisonTable.blocks(rows).entrySet().stream()
            .flatMap(
                block ->
                    block.getValue().get(0).has(Columns.BATCH)
                        ? Stream.of(block)
                        : block.getValue().stream()
                            .map(row -> Map.entry(ComparisonTable.name(row), List.of(row))))
            .toList());
  }
}
