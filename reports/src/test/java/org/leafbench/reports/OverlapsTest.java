package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Overlaps;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;

class OverlapsTest {
  private static Layer line(String colour, double start, double slope) {
    return new Layer(
        colour,
        Style.LINE,
        colour,
        List.of(IntStream.range(0, 11).mapToObj(x -> new Point(x, start + slope * x)).toList()));
  }

  private static List<Double> widths(Layer... layers) {
    return Overlaps.shown(Chart.ofFill("", "", "", List.of(layers))).layers().stream()
        .map(layer -> layer.style().width())
        .toList();
  }

  @Test
  void eachOfThreeEqualCurvesIsWiderThanThoseOnTopOfIt() {
    List<Double> widths = widths(line("red", 0, 1), line("green", 0, 1), line("blue", 0, 1));

    assertThat(widths.get(0)).isGreaterThan(widths.get(1) + 2);
    assertThat(widths.get(1)).isGreaterThan(widths.get(2) + 2);
  }

  @Test
  void curvesThatOnlyCrossKeepTheirWidth() {
    assertThat(widths(line("red", 0, 1), line("green", 10, -1))).containsOnly(Style.LINE.width());
  }
}
