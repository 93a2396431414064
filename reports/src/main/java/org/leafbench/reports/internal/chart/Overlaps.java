package org.leafbench.reports.internal.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps equal curves in view, by drawing each wider than those that lie on top of it. */
public final class Overlaps {
  /** Values closer than this share of the chart's range are a pixel or two apart. */
  private static final double NEAR = 0.005;

  /** Curves that only cross have a smaller share of their points in common. */
  private static final double COVERED = 0.25;

  /** How much wider a covered line or symbol is drawn, in pixels. */
  private static final double RIM = 3;

  private Overlaps() {}

  public static Chart shown(Chart chart) {
    if (chart.form() != Chart.Form.PLOT) {
      return chart;
    }
    List<Layer> layers = new ArrayList<>(chart.layers());
    List<Map<Double, Double>> curves =
        layers.stream().map(layer -> curve(layer, chart.y())).toList();
    DoubleSummaryStatistics range =
        curves.stream()
            .flatMap(curve -> curve.values().stream())
            .mapToDouble(y -> y)
            .summaryStatistics();
    double near = NEAR * (range.getMax() - range.getMin());
    for (int top = layers.size() - 1; top > 0; top--) {
      for (int below = 0; below < top; below++) {
        if (covers(curves.get(top), curves.get(below), near)) {
          layers.set(below, widened(layers.get(below), layers.get(top)));
        }
      }
    }
    return new Chart(
        chart.form(),
        chart.title(),
        chart.subject(),
        chart.caption(),
        chart.x(),
        chart.y(),
        layers);
  }

  /** Returns the heights by x; none for error bars, which have two at each. */
  private static Map<Double, Double> curve(Layer layer, Axis y) {
    Map<Double, Double> heights = new HashMap<>();
    for (List<Point> segment : layer.segments()) {
      for (Point point : segment) {
        if (heights.put(point.x(), y.scale() == Axis.Scale.LOG ? Math.log(point.y()) : point.y())
            != null) {
          return Map.of();
        }
      }
    }
    return heights;
  }

  private static boolean covers(Map<Double, Double> top, Map<Double, Double> below, double near) {
    long shared =
        below.entrySet().stream()
            .filter(
                at -> Math.abs(at.getValue() - top.getOrDefault(at.getKey(), Double.NaN)) <= near)
            .count();
    return shared > COVERED * below.size();
  }

  /** A line shows through the gaps of a dashed one, and a symbol around one of another shape. */
  private static Layer widened(Layer below, Layer top) {
    Style own = below.style();
    Style over = top.style();
    boolean line =
        own.width() > 0 && (over.stroke() == Style.Stroke.SOLID || over.stroke() == own.stroke());
    boolean symbol = own.size() > 0 && over.symbol() == own.symbol();
    if (below.colour().equals(top.colour())) {
      return below;
    }
    Style wider =
        new Style(
            own.symbol(),
            symbol ? Math.max(own.size(), over.size() + RIM) : own.size(),
            own.stroke(),
            line ? Math.max(own.width(), over.width() + RIM) : own.width(),
            own.opacity());
    return new Layer(below.group(), below.name(), wider, below.colour(), below.segments());
  }
}
