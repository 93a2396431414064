package org.leafbench.reports.internal.chart;

import java.util.Comparator;
import java.util.List;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.FillChart.Point;
import org.leafbench.reports.internal.chart.FillChart.Style;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;

/** Cells as one SVG chart of fill against batch, with a colour for each series. */
public final class SweepChart {
  private static final List<String> COLOURS =
      List.of(
          FillChart.BLUE,
          FillChart.ORANGE,
          FillChart.GREEN,
          FillChart.PURPLE,
          FillChart.RED,
          "#56B4E9",
          FillChart.BLACK);

  private SweepChart() {}

  public static String render(List<Result> results) {
    List<Series> all = Series.of(results);
    List<String> names = Series.names(all);
    boolean varying = results.stream().anyMatch(row -> !row.get(Columns.BATCH).matches("\\d+"));
    FillChart chart =
        new FillChart(
            "Leaf fill against batch length",
            Series.common(all),
            varying ? "mean batch length" : "batch length");
    for (int i = 0; i < all.size(); i++) {
      Series series = all.get(i);
      String colour = COLOURS.get(i % COLOURS.size());
      String name = names.get(i);
      if (!series.first().has(Columns.FILL)) {
        chart.add(name + ": limit", Style.LINE, colour, points(series, Columns.LIMIT_FILL));
        continue;
      }
      chart.add(
          name + ": " + series.first().get(Columns.SOURCE),
          Style.DOTS,
          colour,
          points(series, Columns.FILL));
      if (series.first().has(Columns.EXPECTED_FILL)) {
        chart.add(name + ": expected", Style.LINE, colour, points(series, Columns.EXPECTED_FILL));
      } else if (Fills.isMeasured(series.first())) {
        chart.add(name + ": simulated", Style.HAIR, colour, points(series, Columns.SIMULATED_FILL));
      }
    }
    return chart.render();
  }

  private static List<List<Point>> points(Series series, Column<Double> fill) {
    return List.of(
        series.rows().stream()
            .filter(row -> row.has(fill))
            .map(row -> new Point(row.get(Columns.MEAN_BATCH), row.get(fill)))
            .sorted(Comparator.comparingDouble(Point::x))
            .toList());
  }
}
