package org.leafbench.reports.internal.chart;

import java.util.List;

/**
 * Points that are drawn alike. Layers of one name share an entry in the legend, which shows the
 * first of them.
 *
 * @param group the series that the colour stands for, if the chart has several; otherwise empty
 * @param segments runs of points, which no line joins to one another
 */
public record Layer(
    String group, String name, Style style, String colour, List<List<Point>> segments) {
  public Layer {
    segments = segments.stream().filter(points -> !points.isEmpty()).toList();
  }

  public Layer(String name, Style style, String colour, List<List<Point>> segments) {
    this("", name, style, colour, segments);
  }
}
