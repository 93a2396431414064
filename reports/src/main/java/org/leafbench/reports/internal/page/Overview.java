package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.ChurnChart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.CureCharts;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.reports.internal.rows.ReportType;

/**
 * A chart that sets rows against each other. To put another on the page, add it to {@link #of}.
 *
 * @param section the id of the page's section that holds it
 */
record Overview(String section, String title, Axis.Unit unit, List<Figure> figures) {
  /** The charts that are on show together, by section. The reader picks a view by its name. */
  record View(String name, Map<String, List<Chart>> sections) {
    /** Returns this view with another chart of fill before its own. */
    View after(Chart first, String newName) {
      Map<String, List<Chart>> more = new LinkedHashMap<>(sections);
      more.put(
          "fill",
          Stream.concat(Stream.of(first), sections.getOrDefault("fill", List.of()).stream())
              .toList());
      return new View(newName, more);
    }
  }

  /** Where D varies, its chart comes first. More curves than colours get views of their own. */
  static List<View> views(Report report, List<RowGroup> groups) {
    if (ReportType.of(report) == ReportType.EXPLAIN) {
      return List.of(ofExplanation(report.results()));
    }
    List<View> byBatch = byBatch(report, groups);
    ChurnChart churn = new ChurnChart(RowGroup.rowsOf(groups));
    List<ChurnChart.Curve> curves = churn.curves();
    int most = Colours.SERIES.size();
    if (curves.isEmpty()) {
      return byBatch;
    }
    if (curves.size() <= most) {
      return byBatch.stream().map(view -> view.after(churn.of(curves), view.name())).toList();
    }
    List<View> views = new ArrayList<>();
    for (int from = 0; from < curves.size(); from += most) {
      List<ChurnChart.Curve> shown = curves.subList(from, Math.min(curves.size(), from + most));
      String name =
          "against D: " + shown.get(0).name() + " … " + shown.get(shown.size() - 1).name();
      views.add(byBatch.get(0).after(churn.of(shown), name));
    }
    views.addAll(byBatch.subList(1, byBatch.size()));
    return views;
  }

  private static View ofExplanation(List<Result> rows) {
    CureCharts cures = new CureCharts(rows);
    Map<String, List<Chart>> sections = new LinkedHashMap<>();
    sections.put(
        "evidence",
        Stream.of(EvidenceChart.of(rows.get(0)))
            .filter(chart -> !chart.layers().isEmpty())
            .toList());
    sections.put("forecast", List.of(cures.bytes(), cures.leaves()));
    return new View("", sections);
  }

  /** Draws sweeps if any series has several batches, as many at a time as there are colours. */
  private static List<View> byBatch(Report report, List<RowGroup> groups) {
    List<Overview> overviews = of(report);
    if (groups.stream().allMatch(group -> group.rows().size() == 1)) {
      boolean indexes = report.results().stream().noneMatch(row -> row.has(Columns.BATCH));
      return List.of(view("", overviews, overview -> BarChart.of(overview, groups, indexes)));
    }
    List<View> views = new ArrayList<>();
    for (int from = 0; from < groups.size(); from += Colours.SERIES.size()) {
      List<RowGroup> shown =
          groups.subList(from, Math.min(groups.size(), from + Colours.SERIES.size()));
      String name =
          shown.get(0).name()
              + (shown.size() > 1 ? " … " + shown.get(shown.size() - 1).name() : "");
      String subject = shown.size() == 1 && report.kind() == Report.Kind.COMPARE ? name : "";
      BatchChart sweep = new BatchChart(shown, subject);
      views.add(view(name, overviews, sweep::of));
    }
    return views;
  }

  private static List<Overview> of(Report report) {
    boolean compared = report.kind() == Report.Kind.COMPARE;
    Overview fill =
        new Overview(
            "fill",
            "Leaf fill",
            Axis.Unit.RATIO,
            compared ? Figure.compared(ComparisonColumns.Side::fill) : Figure.FILLS);
    // Ranks are all of one width, so their size says no more than their fill.
    boolean typed =
        report.results().stream().anyMatch(compared ? ComparisonColumns::isTyped : Design::isTyped);
    List<Figure> sizes =
        compared ? Figure.compared(ComparisonColumns.Side::bytesPerRow) : Figure.SIZES;
    Overview size =
        new Overview(
            "size", "Bytes of index for each row", Axis.Unit.BYTES, typed ? sizes : List.of());
    // How fast a rule is simulated says nothing of the rule.
    if (report.kind() == Report.Kind.ADVISE) {
      return List.of(size, fill);
    }
    // Beside an engine, the simulator is so fast that it would flatten the chart.
    List<Figure> rates =
        compared
            ? Figure.compared(ComparisonColumns.Side::keysPerSecond)
            : Figure.RATES.stream().filter(rate -> rate.isIn(report.results())).limit(1).toList();
    return List.of(
        size,
        fill,
        new Overview("speed", "Keys inserted a second", Axis.Unit.NUMBER, rates),
        new Overview("speed", "Transaction latency", Axis.Unit.SECONDS, Figure.LATENCIES));
  }

  private static View view(String name, List<Overview> overviews, Function<Overview, Chart> draw) {
    Map<String, List<Chart>> sections = new LinkedHashMap<>();
    for (Overview overview : overviews) {
      Chart chart = draw.apply(overview);
      if (!chart.layers().isEmpty()) {
        sections.computeIfAbsent(overview.section(), unused -> new ArrayList<>()).add(chart);
      }
    }
    return new View(name, sections);
  }
}
