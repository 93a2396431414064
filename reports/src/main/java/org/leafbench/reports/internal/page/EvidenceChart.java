package org.leafbench.reports.internal.page;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.chart.Style.Stroke;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.reports.internal.text.ExplainTable;

/** An explained index's leaves by fill, against those of the twin that was given its keys. */
public final class EvidenceChart {
  private static final int PERCENT_A_BAR = 2;

  private EvidenceChart() {}

  public static Chart of(Result today) {
    List<Point> measured = shares(today.find(ExplainColumns.MEASURED_HISTOGRAM));
    return new Chart(
        Chart.Form.HISTOGRAM,
        "Share of the leaves, by fill",
        ExplainTable.title(today),
        "The replay inserts the live keys into a simulated index. "
            + (measured.isEmpty()
                ? "The real leaves were not read one by one, so they have no bars."
                : "Where it follows the bars, the order of the inserts explains the index."),
        Axis.labelled(
            "fill, in percent",
            IntStream.range(0, 100 / PERCENT_A_BAR)
                .mapToObj(bar -> (bar * PERCENT_A_BAR + 1) + "–" + (bar + 1) * PERCENT_A_BAR)
                .toList()),
        Axis.fitted("leaves", Axis.Unit.RATIO).with(Axis.Scale.FROM_ZERO),
        List.of(
            new Layer(today.get(Columns.SOURCE), Style.BAR, Colours.MEASURED, List.of(measured)),
            new Layer(
                "replayed (simulated)",
                Style.line(Stroke.SOLID, 2),
                Colours.SIMULATED,
                List.of(shares(today.find(ExplainColumns.REPLAYED_HISTOGRAM))))));
  }

  /** Either side may be a sample, so their counts cannot be set side by side. */
  private static List<Point> shares(@Nullable Map<Integer, Long> histogram) {
    List<Point> bars = RowCharts.binned(histogram, PERCENT_A_BAR);
    double all = bars.stream().mapToDouble(Point::y).sum();
    return bars.stream().map(bar -> new Point(bar.x(), bar.y() / all)).toList();
  }
}
