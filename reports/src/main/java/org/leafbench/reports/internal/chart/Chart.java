package org.leafbench.reports.internal.chart;

import java.util.List;

/**
 * What a chart shows, apart from how it is drawn. {@link SvgChart} draws a plot as a file, and the
 * report page draws every form. Neither knows what the figures mean.
 *
 * @param subject what the figures are of, for a chart that is seen without its page; may be empty
 * @param layers in the order of drawing, so that the last is on top
 */
public record Chart(
    Form form, String title, String subject, String caption, Axis x, Axis y, List<Layer> layers) {
  /** How a point's x is read. */
  public enum Form {
    /** As a number. */
    PLOT,
    /** As the place of a label of the axis. A place without a point counts as zero. */
    HISTOGRAM,
    /** As the place of a row of the report. The bars follow the order of the page's table. */
    BARS,
    /** Like {@link #BARS}, but with the shortest bar first. */
    SORTED_BARS,
    /** As a place in a strip, which y colours. Each layer is a strip. */
    STRIP
  }

  /** Drops the layers that have no points, so that a builder need not ask which figures exist. */
  public Chart {
    layers = layers.stream().filter(layer -> !layer.segments().isEmpty()).toList();
  }

  /** Returns a plot of fill. */
  public static Chart ofFill(String title, String subject, String across, List<Layer> layers) {
    return new Chart(
        Form.PLOT, title, subject, "", Axis.fitted(across, Axis.Unit.NUMBER), Axis.FILL, layers);
  }
}
