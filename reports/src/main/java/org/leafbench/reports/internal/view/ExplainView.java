package org.leafbench.reports.internal.view;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.reports.Format;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.CureCharts;
import org.leafbench.reports.internal.chart.Overlaps;
import org.leafbench.reports.internal.chart.SvgChart;
import org.leafbench.reports.internal.metrics.ExplainMetrics;
import org.leafbench.reports.internal.page.ChartSet;
import org.leafbench.reports.internal.page.EvidenceChart;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.page.RowGroup;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.ExplainSummary;
import org.leafbench.reports.internal.text.ExplainTable;

/** One explained index, with a row for each cure and growth. */
final class ExplainView implements ReportView {
  static boolean shows(Report report) {
    return !report.results().isEmpty() && report.results().get(0).has(ExplainColumns.CURE);
  }

  @Override
  public Report.Kind kind() {
    return Report.Kind.INSPECT;
  }

  @Override
  public RowSchema schema() {
    return new RowSchema("explain", ExplainColumns.ALL, ExplainColumns.REQUIRED);
  }

  @Override
  public String table(Report report) {
    return ExplainTable.render(report.results());
  }

  @Override
  public String svg(Report report) {
    return SvgChart.render(Overlaps.shown(new CureCharts(report.results()).leaves()));
  }

  @Override
  public Page page(Report report) {
    List<Result> rows = report.results();
    return new Page(
        "explains " + ExplainTable.title(rows.get(0)),
        ExplainSummary.of(rows),
        schema(),
        RowGroup.of(
            CureRows.of(rows).stream().map(cure -> Map.entry(cure.name(), cure.rows())).toList()),
        List.of(charts("", rows)));
  }

  @Override
  public void publish(Report report, MeterRegistry registry) {
    new ExplainMetrics(registry).publish(report);
  }

  @Override
  public Optional<String> whyNotShown(boolean growth, Format format) {
    return growth
        ? Optional.of(
            "--growth shows the checkpoints of a run. An explanation has a row for each growth"
                + " already.")
        : Optional.empty();
  }

  @Override
  public void checkSaved(List<Result> rows) {
    CureRows.check(rows);
  }

  @Override
  public void checkMergeable(String name) {
    throw new IllegalArgumentException(
        name
            + " explains one index, and cannot be merged with other results. Give it to report"
            + " alone.");
  }

  @Override
  public void checkComparable() {
    throw new IllegalArgumentException(
        "Results of explain cannot be compared. To see what a cure did, save inspect before and"
            + " after it, and compare those.");
  }

  static ChartSet charts(String name, List<Result> rows) {
    CureCharts cures = new CureCharts(rows);
    Map<String, List<Chart>> sections = new LinkedHashMap<>();
    sections.put(
        "evidence",
        Stream.of(EvidenceChart.of(rows.get(0)))
            .filter(chart -> !chart.layers().isEmpty())
            .toList());
    sections.put("forecast", List.of(cures.bytes(), cures.leaves()));
    return new ChartSet(name, sections);
  }
}
