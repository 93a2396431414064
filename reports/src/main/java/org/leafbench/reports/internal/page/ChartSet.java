package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.ChurnChart;
import org.leafbench.reports.internal.chart.Colours;

/**
 * The charts that are on show together. The reader picks a set by its name.
 *
 * @param sections the charts, by the id of the page's section that holds them
 */
public record ChartSet(String name, Map<String, List<Chart>> sections) {
  /**
   * Draws overviews of some rows, in several sets if there are more curves than colours. Where the
   * share of deletes varies, the chart against it comes first.
   *
   * @param titled whether a chart of one series names it, because the page's title does not
   */
  public static List<ChartSet> of(List<Overview> overviews, List<RowGroup> groups, boolean titled) {
    List<ChartSet> byBatch = byBatch(overviews, groups, titled);
    ChurnChart churn = new ChurnChart(RowGroup.rowsOf(groups));
    List<ChurnChart.Curve> curves = churn.curves();
    int most = Colours.SERIES.size();
    if (curves.isEmpty()) {
      return byBatch;
    }
    // The colours of a sweep stand for other series, so the two are not on show together.
    boolean bars = groups.stream().allMatch(group -> group.rows().size() == 1);
    List<ChartSet> sets = new ArrayList<>();
    for (int from = 0; from < curves.size(); from += most) {
      List<ChurnChart.Curve> shown = curves.subList(from, Math.min(curves.size(), from + most));
      String name =
          "against D: " + shown.get(0).name() + " … " + shown.get(shown.size() - 1).name();
      ChartSet beside = bars ? byBatch.get(0) : new ChartSet("", Map.of());
      sets.add(beside.ledBy(churn.of(shown), name));
    }
    sets.addAll(bars ? List.of() : byBatch);
    return sets;
  }

  /** Draws sweeps if any series has several batches, as many at a time as there are colours. */
  private static List<ChartSet> byBatch(
      List<Overview> overviews, List<RowGroup> groups, boolean titled) {

    if (groups.stream().allMatch(group -> group.rows().size() == 1)) {
      boolean indexes = RowGroup.rowsOf(groups).stream().noneMatch(row -> row.has(Columns.BATCH));
      return List.of(drawn("", overviews, overview -> BarChart.of(overview, groups, indexes)));
    }
    List<ChartSet> sets = new ArrayList<>();
    for (int from = 0; from < groups.size(); from += Colours.SERIES.size()) {
      List<RowGroup> shown =
          groups.subList(from, Math.min(groups.size(), from + Colours.SERIES.size()));
      String name =
          shown.get(0).name()
              + (shown.size() > 1 ? " … " + shown.get(shown.size() - 1).name() : "");
      String subject = shown.size() == 1 && titled ? name : "";
      BatchChart sweep = new BatchChart(shown, subject);
      sets.add(drawn(name, overviews, sweep::of));
    }
    return sets;
  }

  private static ChartSet drawn(
      String name, List<Overview> overviews, Function<Overview, Chart> draw) {
    Map<String, List<Chart>> sections = new LinkedHashMap<>();
    for (Overview overview : overviews) {
      Chart chart = draw.apply(overview);
      if (!chart.layers().isEmpty()) {
        sections.computeIfAbsent(overview.section(), unused -> new ArrayList<>()).add(chart);
      }
    }
    return new ChartSet(name, sections);
  }

  /** Returns this set with more charts of cost after its own. */
  public ChartSet withCost(List<Chart> charts) {
    Map<String, List<Chart>> more = new LinkedHashMap<>(sections);
    if (!charts.isEmpty()) {
      more.merge(
          "cost", charts, (own, added) -> Stream.concat(own.stream(), added.stream()).toList());
    }
    return new ChartSet(name, more);
  }

  /** Returns this set with another chart of fill before its own. */
  private ChartSet ledBy(Chart first, String newName) {
    Map<String, List<Chart>> more = new LinkedHashMap<>(sections);
    more.put(
        "fill",
        Stream.concat(Stream.of(first), sections.getOrDefault("fill", List.of()).stream())
            .toList());
    return new ChartSet(newName, more);
  }
}
