package org.leafbench.reports.internal.view;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Format;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.RunMetrics;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Overlaps;
import org.leafbench.reports.internal.chart.SvgChart;
import org.leafbench.reports.internal.page.ChartSet;
import org.leafbench.reports.internal.page.CostCharts;
import org.leafbench.reports.internal.page.Overview;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.page.RowGroup;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.text.Summary;
import org.leafbench.workloads.internal.Words;

/** What the views of cells share, whether the cells are ranked or not. */
abstract sealed class CellsView implements ReportView permits RunView, AdviceView {
  /** Takes at least one row. */
  abstract Summary summary(List<Result> rows);

  abstract List<Overview> overviews(List<Result> rows);

  /** Returns what the page calls each series. */
  List<String> names(List<Series> all) {
    return Series.names(all);
  }

  @Override
  public Page page(Report report) {
    List<Result> rows = report.results();
    // The series of the first cache come first, and are the only ones in the charts of fill.
    CacheSweep sweep = new CacheSweep(rows);
    Map<Boolean, List<Series>> leading =
        Series.of(rows).stream()
            .collect(
                Collectors.partitioningBy(series -> series.rows().stream().anyMatch(sweep::leads)));
    List<Series> charted = leading.getOrDefault(true, List.of());
    List<Series> all =
        Stream.concat(charted.stream(), leading.getOrDefault(false, List.of()).stream()).toList();
    List<RowGroup> groups = RowGroup.named(names(all), all);
    List<Chart> byCache = CostCharts.againstCache(rowsOf(all));
    return new Page(
        scope(report, Series.common(all)),
        rows.isEmpty() ? Summary.NO_RESULTS : summary(rows),
        schema(),
        groups,
        ChartSet.of(overviews(rowsOf(charted)), RowGroup.named(names(charted), charted), false)
            .stream()
            .map(set -> set.withCost(byCache))
            .toList());
  }

  /** Draws the cost if it was counted, and otherwise the fill. */
  @Override
  public String svg(Report report) {
    return CostCharts.main(report.results())
        .map(chart -> SvgChart.render(Overlaps.shown(chart)))
        .orElseGet(() -> ReportView.super.svg(report));
  }

  private static List<Result> rowsOf(List<Series> all) {
    return all.stream().flatMap(series -> series.rows().stream()).toList();
  }

  @Override
  public void publish(Report report, MeterRegistry registry) {
    report.results().forEach(new RunMetrics(registry, PlanPart.of(report).planCells())::cellDone);
  }

  @Override
  public Optional<String> whyNotShown(boolean growth, Format format) {
    return Optional.empty();
  }

  private static String scope(Report report, String common) {
    int count = report.results().size();
    PlanPart part = PlanPart.of(report);
    return Words.whole(count)
        + (count == 1 ? " cell" : " cells")
        + (part.shards() == 1
            ? ""
            : " in shard "
                + part.shard()
                + "/"
                + part.shards()
                + " of a plan of "
                + part.planCells())
        + (common.isEmpty() ? "" : ": " + common);
  }
}
