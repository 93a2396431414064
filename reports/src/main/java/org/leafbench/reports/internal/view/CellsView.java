package org.leafbench.reports.internal.view;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafbench.reports.Format;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.RunMetrics;
import org.leafbench.reports.internal.page.ChartSet;
import org.leafbench.reports.internal.page.Overview;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.page.RowGroup;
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
    List<Series> all = Series.of(rows);
    List<String> names = names(all);
    List<RowGroup> groups =
        RowGroup.of(
            IntStream.range(0, all.size())
                .mapToObj(i -> Map.entry(names.get(i), all.get(i).rows()))
                .toList());
    return new Page(
        scope(report, Series.common(all)),
        rows.isEmpty() ? Summary.NO_RESULTS : summary(rows),
        schema(),
        groups,
        ChartSet.of(overviews(rows), groups, false));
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
