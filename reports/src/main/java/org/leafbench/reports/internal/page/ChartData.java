package org.leafbench.reports.internal.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Overlaps;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;

/**
 * Packs charts for the page. Thousands of rows have charts that differ only in their points, so all
 * the rest of a chart, its look, is written once.
 */
final class ChartData {
  /** Enough for a count of keys, and for a bar's figure to round as it does in the table. */
  private static final MathContext EXACT = new MathContext(9);

  /** A point that stands for no row needs fewer. */
  private static final MathContext DRAWN = new MathContext(5);

  private final Map<Map<String, Object>, Integer> looks = new LinkedHashMap<>();

  /** Returns the number of the chart's look, and then the segments of each layer. */
  List<Object> pack(Chart plain) {
    Chart chart = Overlaps.shown(plain);
    Map<String, Object> look =
        new TreeMap<>(
            Map.of(
                "form",
                chart.form(),
                "title",
                chart.title(),
                "subject",
                chart.subject(),
                "caption",
                chart.caption(),
                "x",
                chart.x(),
                "y",
                chart.y(),
                "layers",
                chart.layers().stream().map(ChartData::look).toList()));
    looks.putIfAbsent(look, looks.size());
    List<Object> packed = new ArrayList<>();
    packed.add(looks.get(look));
    chart
        .layers()
        .forEach(layer -> packed.add(layer.segments().stream().map(ChartData::pack).toList()));
    return packed;
  }

  /** Returns the looks of the charts packed so far, by their number. */
  List<Map<String, Object>> looks() {
    return List.copyOf(looks.keySet());
  }

  static BigDecimal rounded(double number) {
    return rounded(number, EXACT);
  }

  private static BigDecimal rounded(double number, MathContext digits) {
    BigDecimal rounded = BigDecimal.valueOf(number).round(digits).stripTrailingZeros();
    return rounded.scale() < 0 ? rounded.setScale(0) : rounded;
  }

  private static Map<String, Object> look(Layer layer) {
    Style style = layer.style();
    return new TreeMap<>(
        Map.of(
            "group",
            layer.group(),
            "name",
            layer.name(),
            "colour",
            layer.colour(),
            "path",
            style.symbol().path(),
            "size",
            style.size(),
            "lift",
            style.lift(),
            "stroke",
            style.stroke(),
            "width",
            style.width(),
            "opacity",
            style.opacity()));
  }

  /** A point is [x, y, row, low] less what it lacks at the end, or y alone if x is its place. */
  private static List<Object> pack(List<Point> points) {
    List<Object> packed = new ArrayList<>();
    for (Point point : points) {
      BigDecimal x = rounded(point.x());
      BigDecimal y = rounded(point.y(), point.row() == Point.NO_ROW ? DRAWN : EXACT);
      if (point.low() != point.y()) {
        packed.add(List.of(x, y, point.row(), rounded(point.low(), DRAWN)));
      } else if (point.row() != Point.NO_ROW) {
        packed.add(List.of(x, y, point.row()));
      } else {
        packed.add(point.x() == packed.size() ? y : List.of(x, y));
      }
    }
    return packed;
  }
}
