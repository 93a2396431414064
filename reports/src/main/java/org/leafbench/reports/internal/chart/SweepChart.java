package org.leafbench.reports.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;

/**
 * Cells as one SVG chart of fill against batch, with a colour for each series, or against D if that
 * varies.
 */
public final class SweepChart {
  private SweepChart() {}

  public static String render(List<Result> results) {
    ChurnChart churn = new ChurnChart(results);
    if (!churn.curves().isEmpty()) {
      return SvgChart.render(Overlaps.shown(churn.of(churn.curves())));
    }
    List<Series> all = Series.of(results);
    List<String> names = Series.names(all);
    boolean varying = results.stream().anyMatch(row -> !row.get(Columns.BATCH).matches("\\d+"));
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Series series = all.get(i);
      String colour = Colours.SERIES.get(i % Colours.SERIES.size());
      String name = names.get(i);
      if (!series.first().has(Columns.FILL)) {
        layers.add(
            new Layer(name + ": limit", Style.LINE, colour, points(series, Columns.LIMIT_FILL)));
        continue;
      }
      layers.add(
          new Layer(
              name + ": " + series.first().get(Columns.SOURCE),
              Style.DOTS,
              colour,
              points(series, Columns.FILL)));
      if (series.first().has(Columns.EXPECTED_FILL)) {
        layers.add(
            new Layer(
                name + ": expected", Style.LINE, colour, points(series, Columns.EXPECTED_FILL)));
      } else if (Fills.isMeasured(series.first())) {
        layers.add(
            new Layer(
                name + ": simulated", Style.HAIR, colour, points(series, Columns.SIMULATED_FILL)));
      }
    }
    return SvgChart.render(
        Overlaps.shown(
            Chart.ofFill(
                "Leaf fill against batch length",
                Series.common(all),
                varying ? "mean batch length" : "batch length",
                layers)));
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
