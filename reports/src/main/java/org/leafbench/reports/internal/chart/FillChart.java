package org.leafbench.reports.internal.chart;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A chart of fill against batch, as SVG. */
public final class FillChart {
  /** Okabe and Ito's colours, which stay apart under colour blindness. */
  public static final String BLUE = "#0072B2";

  public static final String ORANGE = "#E69F00";
  static final String GREEN = "#009E73";
  public static final String RED = "#D55E00";
  static final String PURPLE = "#CC79A7";
  public static final String BLACK = "#000000";

  private static final int WIDTH = 900;
  private static final int LEFT = 60;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 62;
  private static final int BOTTOM = 420;
  private static final int LEGEND_COLUMNS = 3;

  /** How a layer is drawn. */
  public enum Style {
    BAND(0),
    HEAVY(4),
    LINE(1.6),
    HAIR(0.7),
    DOTS(6);

    private final double width;

    Style(double width) {
      this.width = width;
    }
  }

  /** A fill, or a band of fills, at one place on the horizontal axis. */
  public record Point(double x, double low, double high) {
    public Point(double x, double fill) {
      this(x, fill, fill);
    }
  }

  private record Layer(String label, Style style, String colour, List<List<Point>> segments) {}

  private final String title;
  private final String subtitle;
  private final String across;
  private final List<Layer> layers = new ArrayList<>();

  public FillChart(String title, String subtitle, String across) {
    this.title = title;
    this.subtitle = subtitle;
    this.across = across;
  }

  /** Adds a layer over the earlier ones. Its segments are not joined to one another. */
  public FillChart add(String label, Style style, String colour, List<List<Point>> segments) {
    layers.add(
        new Layer(
            label, style, colour, segments.stream().filter(points -> !points.isEmpty()).toList()));
    return this;
  }

  public String render() {
    List<Point> all =
        layers.stream().flatMap(layer -> layer.segments().stream()).flatMap(List::stream).toList();
    DoubleSummaryStatistics places = all.stream().mapToDouble(Point::x).summaryStatistics();
    Axis x =
        all.isEmpty()
            ? Axis.around(0, 1, LEFT, RIGHT)
            : Axis.around(places.getMin(), places.getMax(), LEFT, RIGHT);
    Axis y =
        Axis.around(
            Math.min(0.5, all.stream().mapToDouble(Point::low).min().orElse(1)),
            Math.max(0.75, all.stream().mapToDouble(Point::high).max().orElse(1)),
            BOTTOM,
            TOP);
    int legendRows = (layers.size() + LEGEND_COLUMNS - 1) / LEGEND_COLUMNS;
    Svg svg = new Svg(WIDTH, BOTTOM + 60 + 20 * legendRows, title);
    svg.element("text", title, "x", LEFT, "y", 24, "font-size", 16, "font-weight", "bold");
    svg.element("text", subtitle, "x", LEFT, "y", 44, "fill", "#555");
    grid(svg, x, y);
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      draw(
          svg,
          layer,
          layer.segments().stream()
              .map(points -> path(layer.style(), points, x, y))
              .collect(joining()));
      legend(svg, layer, LEFT + i % LEGEND_COLUMNS * 276, BOTTOM + 62 + i / LEGEND_COLUMNS * 20);
    }
    return svg.finish();
  }

  private void grid(Svg svg, Axis x, Axis y) {
    for (double tick : x.ticks()) {
      double at = x.pixel(tick);
      svg.element("line", "", "x1", at, "x2", at, "y1", TOP, "y2", BOTTOM, "stroke", "#e4e4e4");
      svg.element("text", Axis.label(tick), "x", at, "y", BOTTOM + 17, "text-anchor", "middle");
    }
    for (double tick : y.ticks()) {
      double at = y.pixel(tick);
      svg.element("line", "", "x1", LEFT, "x2", RIGHT, "y1", at, "y2", at, "stroke", "#e4e4e4");
      svg.element(
          "text", Axis.label(100 * tick) + "%", "x", LEFT - 6, "y", at + 4, "text-anchor", "end");
    }
    svg.element("text", across, "x", (LEFT + RIGHT) / 2, "y", BOTTOM + 37, "text-anchor", "middle");
    svg.element(
        "text", "fill", "transform", "translate(16 " + (TOP + BOTTOM) / 2 + ") rotate(-90)");
  }

  private static void legend(Svg svg, Layer layer, int left, int middle) {
    draw(
        svg,
        layer,
        switch (layer.style()) {
          case BAND -> "M" + left + " " + (middle - 5) + "h24v10h-24z";
          case DOTS -> "M" + (left + 12) + " " + middle + "h0.01";
          case HEAVY, LINE, HAIR -> "M" + left + " " + middle + "h24";
        });
    svg.element("text", layer.label(), "x", left + 32, "y", middle + 4);
  }

  private static void draw(Svg svg, Layer layer, String path) {
    if (layer.style() == Style.BAND) {
      svg.element("path", "", "d", path, "fill", layer.colour(), "fill-opacity", 0.3);
    } else {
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
          layer.style().width,
          "stroke-linecap",
          "round",
          "stroke-linejoin",
          "round");
    }
  }

  private static String path(Style style, List<Point> points, Axis x, Axis y) {
    List<String> corners = new ArrayList<>();
    for (Point point : points) {
      String place = Svg.number(x.pixel(point.x())) + " ";
      corners.add(place + Svg.number(y.pixel(point.high())));
      if (style == Style.BAND) {
        corners.add(0, place + Svg.number(y.pixel(point.low())));
      }
    }
    // A stroke of next to no length is a dot, so a lone point shows too.
    return "M" + String.join(style == Style.DOTS ? "h0.01M" : "L", corners) + "h0.01";
  }
}
