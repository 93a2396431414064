package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.chart.SvgChart;

/** Batches 0 to 10 span x = 60 to 876, and fills of 50% to 75% span y = 420 to 62. */
class SvgChartTest {
  private static final Point FIRST = new Point(0, 0.5);
  private static final Point LAST = new Point(10, 0.75);

  private static String draw(Layer... layers) {
    return SvgChart.render(Chart.ofFill("title", "subject", "batch", List.of(layers)));
  }

  @Test
  void aLineJoinsThePointsOfASegmentAndNotTheSegments() {
    assertThat(draw(new Layer("a", Style.LINE, Colours.RED, List.of(List.of(FIRST, LAST)))))
        .contains("M60.0 420.0L876.0 62.0");
    assertThat(
            draw(new Layer("a", Style.LINE, Colours.RED, List.of(List.of(FIRST), List.of(LAST)))))
        .contains("M60.0 420.0h0.01M876.0 62.0");
  }

  @Test
  void aSymbolIsCentredOnItsPoint() {
    assertThat(draw(new Layer("a", Style.DOTS, Colours.RED, List.of(List.of(FIRST, LAST)))))
        .contains("translate(57.0 417.0) scale(0.6)");
  }

  @Test
  void theLegendNamesALayerOnceAndAnEmptyOneNever() {
    Layer line = new Layer("found", Style.LINE, Colours.RED, List.of(List.of(FIRST, LAST)));
    assertThat(draw(line, line, new Layer("absent", Style.LINE, Colours.RED, List.of(List.of()))))
        .containsOnlyOnce("found")
        .doesNotContain("absent");
  }
}
