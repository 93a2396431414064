package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.chart.Style.Symbol;

/** A bar for each row, for results that no batch length spreads out. */
final class BarChart {
  private BarChart() {}

  /** Takes groups of one row each. */
  static Chart of(Overview overview, List<RowGroup> groups, boolean sorted) {
    List<Result> rows = RowGroup.rowsOf(groups);
    List<Figure> present =
        overview.figures().stream()
            .filter(figure -> !figure.equals(Figure.CLIFF) && figure.isIn(rows))
            .toList();
    // Theory alone has nothing found to draw, so its first figure is the bar.
    boolean found = present.stream().anyMatch(Figure::isMain);
    List<Layer> layers =
        present.stream()
            .map(
                figure ->
                    layer(figure, rows, found ? figure.isMain() : figure.equals(present.get(0))))
            .toList();
    return new Chart(
        sorted ? Chart.Form.SORTED_BARS : Chart.Form.BARS,
        overview.title(),
        "",
        Figure.CLIFF.isIn(rows) ? "▼ is on the 50% cliff." : "",
        Axis.labelled(
            "",
            groups.stream()
                .map(group -> (Figure.CLIFF.isIn(group.rows()) ? "▼ " : "") + group.name())
                .toList()),
        Axis.fitted("", overview.unit()).with(Axis.Scale.FROM_ZERO),
        layers);
  }

  private static Layer layer(Figure figure, List<Result> rows, boolean bar) {
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Double value = figure.value().apply(rows.get(row));
      if (value != null) {
        points.add(Point.ofRow(row, value, row));
      }
    }
    Symbol symbol = figure.style().symbol();
    if (bar) {
      // Only what was measured gets the strong colour.
      return new Layer(
          figure.name(),
          Style.BAR,
          symbol == Symbol.CIRCLE ? Colours.BLUE : Colours.SKY,
          List.of(points));
    }
    return symbol == Symbol.DASH
        ? new Layer(figure.name(), Style.symbols(Symbol.TICK, 20), Colours.INK, List.of(points))
        : new Layer(figure.name(), figure.style(), figure.colour(), List.of(points));
  }
}
