package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Series;

/** The pages read against the size of the cache, and the one chart of cost that goes in a file. */
public final class CostCharts {
  /** More curves than fit this many charts are thinned out. */
  private static final int MOST_CHARTS = 3;

  /** Rows that differ only in their cache, from the smallest. */
  private record Curve(String name, List<Result> rows) {}

  private CostCharts() {}

  /**
   * Returns the writes against the batch length if that varies, or else the reads against the cache
   * or the batch length. There is none without cost.
   */
  public static Optional<Chart> main(List<Result> rows) {
    CacheSweep sweep = new CacheSweep(rows);
    List<Series> all = Series.of(sweep.folded());
    boolean batches = all.stream().anyMatch(series -> series.rows().size() > 1);
    CostFigure figure = CostFigure.WRITES.isIn(rows) ? CostFigure.WRITES : CostFigure.READS;
    List<Chart> byCache = batches && figure == CostFigure.WRITES ? List.of() : againstCache(rows);
    if (!byCache.isEmpty() || !figure.isIn(rows)) {
      return byCache.stream().findFirst();
    }
    List<RowGroup> groups = RowGroup.named(Series.names(all), all);
    return Optional.of(
        new BatchChart(groups, Series.common(all)).of(Overview.ofCost(figure, rows)));
  }

  /** Takes the rows in the order of the page's table. There is no chart of a single cache. */
  public static List<Chart> againstCache(List<Result> rows) {
    CacheSweep sweep = new CacheSweep(rows);
    List<Series> all = Series.of(sweep.folded());
    List<Curve> curves = curves(all, sweep);
    Map<Result, Integer> places = new HashMap<>();
    IntStream.range(0, curves.isEmpty() ? 0 : rows.size())
        .forEach(at -> places.put(rows.get(at), at));
    int colours = Colours.SERIES.size();
    int count = Math.min(curves.size(), MOST_CHARTS * colours);
    int charts = (count + colours - 1) / colours;
    List<Chart> drawn = new ArrayList<>();
    for (int chart = 0; chart < charts; chart++) {
      List<Layer> layers = new ArrayList<>();
      for (int i = chart * colours; i < Math.min(count, (chart + 1) * colours); i++) {
        Curve curve = curves.get((int) ((long) i * curves.size() / count));
        layers.addAll(layers(curve, Colours.SERIES.get(i % colours), places));
      }
      drawn.add(
          new Chart(
              Chart.Form.PLOT,
              "Pages read for each key against the cache's size"
                  + (charts > 1 ? " (" + (chart + 1) + " of " + charts + ")" : ""),
              Series.common(all),
              "Lines join the sizes that were run."
                  + (count < curves.size()
                      ? " Only " + count + " of the " + curves.size() + " curves are drawn."
                      : ""),
              Axis.fitted("pages in the cache", Axis.Unit.COUNT)
                  .with(isWide(curves.get(0)) ? Axis.Scale.LOG : Axis.Scale.FROM_ZERO),
              Axis.fitted("", Axis.Unit.NUMBER).with(Axis.Scale.FROM_ZERO),
              layers));
    }
    return drawn;
  }

  private static List<Curve> curves(List<Series> all, CacheSweep sweep) {
    List<String> names = Series.names(all);
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      for (Result row : all.get(i).rows()) {
        List<Result> rows =
            sweep.of(row).stream()
                .filter(each -> each.has(Columns.CACHE_PAGES))
                .sorted(Comparator.comparing(each -> each.get(Columns.CACHE_PAGES)))
                .toList();
        String batch = "batch " + row.get(Columns.BATCH);
        String name =
            all.size() == 1
                ? batch
                : names.get(i) + (all.get(i).rows().size() > 1 ? ", " + batch : "");
        if (rows.size() > 1 && CostFigure.READS.isIn(rows)) {
          curves.add(new Curve(name, rows));
        }
      }
    }
    return curves;
  }

  private static boolean isWide(Curve curve) {
    List<Result> rows = curve.rows();
    return rows.get(rows.size() - 1).get(Columns.CACHE_PAGES)
        > 30 * rows.get(0).get(Columns.CACHE_PAGES);
  }

  /** Theory is a line. Where there is none, dots join the first figures that are drawn. */
  private static List<Layer> layers(Curve curve, String colour, Map<Result, Integer> places) {
    boolean joined = curve.rows().stream().allMatch(row -> CostFigure.READS.expected(row) != null);
    List<Layer> layers = new ArrayList<>();
    for (Quantity quantity : Quantity.costs(CostFigure.READS)) {
      List<Point> points = new ArrayList<>();
      for (Result row : curve.rows()) {
        Double value = quantity.value().apply(row);
        if (value != null) {
          points.add(
              Point.ofRow(
                  (double) row.get(Columns.CACHE_PAGES),
                  value,
                  places.getOrDefault(row, Point.NO_ROW)));
        }
      }
      Style style = quantity.stroke() == Style.Stroke.SOLID ? Style.LINE : quantity.style();
      layers.add(new Layer(curve.name(), quantity.name(), style, colour, List.of(points)));
      if (!joined && !points.isEmpty()) {
        joined = true;
        layers.add(
            new Layer(
                curve.name(),
                quantity.name(),
                Style.line(Style.Stroke.DOTTED, 1.2),
                colour,
                List.of(points)));
      }
    }
    return layers;
  }
}
