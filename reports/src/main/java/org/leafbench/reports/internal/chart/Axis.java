package org.leafbench.reports.internal.chart;

import java.util.List;

/**
 * One axis of a chart.
 *
 * @param zoom whether the points are so dense that the reader should be able to zoom in
 * @param labels the names of places 0, 1, 2 and so on, if the axis has no numbers
 */
public record Axis(String name, Unit unit, Scale scale, boolean zoom, List<String> labels) {
  public static final Axis FILL = fitted("fill", Unit.RATIO);

  /** How a value is written. */
  public enum Unit {
    NUMBER,
    COUNT,
    RATIO,
    SECONDS,
    BYTES
  }

  /** Which values the axis spans. */
  public enum Scale {
    FROM_ZERO,
    FITTED,
    LOG
  }

  public static Axis fitted(String name, Unit unit) {
    return new Axis(name, unit, Scale.FITTED, false, List.of());
  }

  public static Axis labelled(String name, List<String> labels) {
    return new Axis(name, Unit.NUMBER, Scale.FROM_ZERO, false, labels);
  }

  public Axis with(Scale other) {
    return new Axis(name, unit, other, zoom, labels);
  }
}
