package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.chart.Style.Symbol;

/** A bar for each row, for results that have one batch length or none. */
final class BarChart {
  private BarChart() {}

  /** Takes groups of one row each. */
  static Chart of(Overview overview, List<RowGroup> groups, boolean sorted) {
    List<Result> rows = RowGroup.rowsOf(groups);
    List<Quantity> present =
        overview.quantities().stream()
            .filter(quantity -> !quantity.equals(Quantity.CLIFF) && quantity.isIn(rows))
            .toList();
    // If nothing was measured or simulated, the first figure of theory gets the bar.
    boolean found = present.stream().anyMatch(Quantity::isMain);
    List<Layer> layers =
        present.stream()
            .map(
                quantity ->
                    layer(
                        quantity,
                        rows,
                        found ? quantity.isMain() : quantity.equals(present.get(0))))
            .toList();
    boolean cliffs = !overview.section().equals("cost");
    return new Chart(
        sorted ? Chart.Form.SORTED_BARS : Chart.Form.BARS,
        overview.title(),
        "",
        cliffs && Quantity.CLIFF.isIn(rows) ? "▼ is on the 50% cliff." : "",
        Axis.labelled(
            "",
            groups.stream()
                .map(
                    group ->
                        (cliffs && Quantity.CLIFF.isIn(group.rows()) ? "▼ " : "") + group.name())
                .toList()),
        Axis.fitted("", overview.unit()).with(Axis.Scale.FROM_ZERO),
        layers);
  }

  private static Layer layer(Quantity quantity, List<Result> rows, boolean bar) {
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Double value = quantity.value().apply(rows.get(row));
      if (value != null) {
        points.add(Point.ofRow(row, value, row));
      }
    }
    Style mark =
        quantity.style().symbol() == Symbol.DASH
            ? Style.symbols(Symbol.TICK, 20)
            : quantity.style();
    return new Layer(quantity.name(), bar ? Style.BAR : mark, quantity.colour(), List.of(points));
  }
}
