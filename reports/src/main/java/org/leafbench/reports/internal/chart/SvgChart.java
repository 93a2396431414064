package org.leafbench.reports.internal.chart;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.leafbench.reports.internal.chart.Style.Stroke;
import org.leafbench.reports.internal.chart.Style.Symbol;
import org.leafbench.workloads.internal.Words;

/** Draws a plot as an SVG file. */
public final class SvgChart {
  private static final int WIDTH = 900;
  private static final int LEFT = 60;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 62;
  private static final int BOTTOM = 420;
  private static final int LEGEND_COLUMNS = 3;
  private static final int LEGEND_WIDTH = 828;
  private static final int LETTER_WIDTH = 6;

  private final Chart chart;
  private final Map<String, Layer> legend = new LinkedHashMap<>();
  private final PixelScale x;
  private final PixelScale y;
  private final Svg svg;
  private final int legendColumns;

  private SvgChart(Chart chart) {
    this.chart = chart;
    chart
        .layers()
        .forEach(
            layer ->
                legend.putIfAbsent(
                    (layer.group().isEmpty() ? "" : layer.group() + ": ") + layer.name(), layer));
    this.x = scale(chart.x(), Point::x, Point::x, LEFT, RIGHT);
    this.y = scale(chart.y(), Point::low, Point::y, BOTTOM, TOP);
    int longest = legend.keySet().stream().mapToInt(String::length).max().orElse(0);
    this.legendColumns =
        Math.max(1, Math.min(LEGEND_COLUMNS, LEGEND_WIDTH / (32 + LETTER_WIDTH * longest)));
    int legendRows = (legend.size() + legendColumns - 1) / legendColumns;
    this.svg = new Svg(WIDTH, BOTTOM + 60 + 20 * legendRows, chart.title());
  }

  public static String render(Chart chart) {
    if (chart.form() != Chart.Form.PLOT) {
      throw new IllegalArgumentException("only the page draws a chart of the form " + chart.form());
    }
    return new SvgChart(chart).draw();
  }

  private String draw() {
    svg.element("text", chart.title(), "x", LEFT, "y", 24, "font-size", 16, "font-weight", "bold");
    svg.element("text", chart.subject(), "x", LEFT, "y", 44, "fill", "#555");
    grid();
    for (Layer layer : chart.layers()) {
      draw(layer, layer.segments().stream().map(this::inPixels).toList());
    }
    int place = 0;
    for (Map.Entry<String, Layer> entry : legend.entrySet()) {
      key(
          entry.getKey(),
          entry.getValue(),
          LEFT + place % legendColumns * (LEGEND_WIDTH / legendColumns),
          BOTTOM + 62 + place / legendColumns * 20);
      place++;
    }
    return svg.finish();
  }

  private PixelScale scale(
      Axis axis, ToDoubleFunction<Point> low, ToDoubleFunction<Point> high, int from, int to) {
    List<Point> all =
        chart.layers().stream()
            .flatMap(layer -> layer.segments().stream())
            .flatMap(List::stream)
            .toList();
    double least =
        axis.scale() == Axis.Scale.FROM_ZERO ? 0 : all.stream().mapToDouble(low).min().orElse(0);
    double most = all.stream().mapToDouble(high).max().orElse(1);
    if (axis.scale() == Axis.Scale.LOG && least > 0) {
      return PixelScale.logarithmic(least, most, from, to);
    }
    // A fill always spans 50% to 75%, so that noise does not look like a finding.
    return axis.unit() == Axis.Unit.RATIO && axis.scale() != Axis.Scale.FROM_ZERO
        ? PixelScale.around(Math.min(0.5, least), Math.max(0.75, most), from, to)
        : PixelScale.around(least, most, from, to);
  }

  private void grid() {
    for (double tick : x.ticks()) {
      double at = x.pixel(tick);
      svg.element("line", "", "x1", at, "x2", at, "y1", TOP, "y2", BOTTOM, "stroke", "#e4e4e4");
      svg.element(
          "text", label(chart.x(), tick), "x", at, "y", BOTTOM + 17, "text-anchor", "middle");
    }
    for (double tick : y.ticks()) {
      double at = y.pixel(tick);
      svg.element("line", "", "x1", LEFT, "x2", RIGHT, "y1", at, "y2", at, "stroke", "#e4e4e4");
      svg.element("text", label(chart.y(), tick), "x", LEFT - 6, "y", at + 4, "text-anchor", "end");
    }
    svg.element(
        "text",
        chart.x().name(),
        "x",
        (LEFT + RIGHT) / 2,
        "y",
        BOTTOM + 37,
        "text-anchor",
        "middle");
    svg.element(
        "text",
        chart.y().name(),
        "transform",
        "translate(16 " + (TOP + BOTTOM) / 2 + ") rotate(-90)");
  }

  private static String label(Axis axis, double tick) {
    return switch (axis.unit()) {
      case NUMBER -> PixelScale.label(tick);
      case COUNT ->
          tick >= 1e6
              ? PixelScale.label(tick / 1e6) + "M"
              : tick >= 1e3 ? PixelScale.label(tick / 1e3) + "k" : PixelScale.label(tick);
      case RATIO -> PixelScale.label(100 * tick) + "%";
      case SECONDS -> PixelScale.label(1000 * tick) + " ms";
      case BYTES -> Words.bytes(Math.round(tick));
    };
  }

  private void key(String label, Layer layer, int left, int middle) {
    List<Point> sample =
        switch (layer.style().stroke()) {
          case NONE -> List.of(new Point(left + 12, middle + layer.style().lift()));
          case BAND ->
              List.of(
                  Point.band(left, middle + 5, middle - 5),
                  Point.band(left + 24, middle + 5, middle - 5));
          default -> List.of(new Point(left, middle), new Point(left + 24, middle));
        };
    draw(layer, List.of(sample));
    svg.element("text", label, "x", left + 32, "y", middle + 4);
  }

  private List<Point> inPixels(List<Point> points) {
    return points.stream()
        .map(point -> Point.band(x.pixel(point.x()), y.pixel(point.low()), y.pixel(point.y())))
        .toList();
  }

  private void draw(Layer layer, List<List<Point>> segments) {
    Style style = layer.style();
    String path = segments.stream().map(points -> path(style, points)).collect(joining());
    switch (style.stroke()) {
      case NONE -> {}
      case BAND ->
          svg.element("path", "", "d", path, "fill", layer.colour(), "opacity", style.opacity());
      case SOLID -> stroke(layer, path, "none");
      case DASHED -> stroke(layer, path, "6 4");
      case DOTTED -> stroke(layer, path, "1 3");
      case BAR -> throw new IllegalArgumentException("a plot has no bars");
    }
    if (style.symbol() != Symbol.NONE) {
      segments.stream().flatMap(List::stream).forEach(point -> symbol(layer, point));
    }
  }

  private void stroke(Layer layer, String path, String dashes) {
    svg.element(
        "path",
        "",
        "d",
        path,
        "fill",
        "none",
        "stroke",
        layer.colour(),
        "stroke-width",
        layer.style().width(),
        "stroke-dasharray",
        dashes,
        "stroke-linecap",
        "round",
        "stroke-linejoin",
        "round",
        "opacity",
        layer.style().opacity());
  }

  private void symbol(Layer layer, Point at) {
    Style style = layer.style();
    String corner = place(at.x() - style.size() / 2, at.y() - style.size() / 2 - style.lift());
    svg.element(
        "path",
        "",
        "d",
        style.symbol().path(),
        "transform",
        "translate(" + corner + ") scale(" + style.size() / 10 + ")",
        "fill",
        layer.colour(),
        "opacity",
        style.opacity());
  }

  private static String path(Style style, List<Point> points) {
    List<String> corners = new ArrayList<>();
    for (Point point : points) {
      corners.add(place(point.x(), point.y()));
      if (style.stroke() == Stroke.BAND) {
        corners.add(0, place(point.x(), point.low()));
      }
    }
    // A stroke of next to no length is a dot, so a lone point shows too.
    return "M" + String.join("L", corners) + "h0.01";
  }

  private static String place(double left, double top) {
    return Svg.number(left) + " " + Svg.number(top);
  }
}
