package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.chart.Style.Stroke;

/** Figures against the batch length, with a colour for each series. */
final class BatchChart {
  /** With more batches than this, symbols give way to lines. */
  private static final int DENSE = 40;

  private final List<RowGroup> groups;
  private final String subject;
  private final Axis across;
  private final boolean dense;

  BatchChart(List<RowGroup> groups, String subject) {
    this.groups = groups;
    this.subject = subject;
    List<Result> rows = RowGroup.rowsOf(groups);
    double[] batches =
        rows.stream().mapToDouble(row -> row.get(Columns.MEAN_BATCH)).distinct().sorted().toArray();
    double longest = batches[batches.length - 1];
    boolean log = longest > 30 * batches[0] && batches[batches.length / 2] < longest / 3;
    boolean varying = rows.stream().anyMatch(row -> !row.get(Columns.BATCH).matches("\\d+"));
    this.dense = batches.length > DENSE;
    this.across =
        new Axis(
            varying ? "mean batch length" : "batch length",
            Axis.Unit.COUNT,
            log ? Axis.Scale.LOG : Axis.Scale.FITTED,
            dense,
            List.of());
  }

  Chart of(Overview overview) {
    List<Layer> layers = new ArrayList<>();
    for (Quantity quantity : overview.quantities()) {
      for (int i = 0; i < groups.size(); i++) {
        boolean ownColour = groups.size() == 1 || quantity.equals(Quantity.CLIFF);
        layers.addAll(
            layers(
                groups.get(i),
                quantity,
                ownColour ? quantity.colour() : Colours.SERIES.get(i % Colours.SERIES.size())));
      }
    }
    boolean fill = overview.unit() == Axis.Unit.RATIO;
    boolean errors =
        overview.quantities().stream()
            .anyMatch(
                quantity ->
                    groups.stream().anyMatch(group -> !errorBars(group, quantity).isEmpty()));
    return new Chart(
        Chart.Form.PLOT,
        overview.title() + (fill ? " against batch length" : ""),
        subject,
        errors ? "Bars are one standard error. Pick a point to see its leaves." : "",
        across,
        fill
            ? Axis.FILL
            : Axis.fitted("", overview.unit())
                .with(
                    overview.unit() == Axis.Unit.BYTES || hasZero(layers)
                        ? Axis.Scale.FROM_ZERO
                        : Axis.Scale.LOG),
        layers);
  }

  /** An index that fits its cache reads nothing, which a logarithmic axis cannot show. */
  private static boolean hasZero(List<Layer> layers) {
    return layers.stream()
        .flatMap(layer -> layer.segments().stream())
        .flatMap(List::stream)
        .anyMatch(point -> point.y() <= 0);
  }

  private List<Layer> layers(RowGroup group, Quantity quantity, String colour) {
    String series = groups.size() > 1 ? group.name() : "";
    if (dense && quantity.stroke() != Stroke.NONE) {
      // A click on a line picks a row only if the series has no symbols to click on.
      boolean linked = group.rows().stream().noneMatch(row -> row.has(Columns.FILL));
      return List.of(
          new Layer(
              series,
              quantity.name(),
              Style.line(quantity.stroke(), 1.2),
              colour,
              segments(group, quantity, linked)));
    }
    Style symbols =
        dense && quantity.isMain()
            ? Style.symbols(quantity.style().symbol(), 4).faded(0.6)
            : quantity.style();
    boolean joined = quantity.isMain() && !dense && isOneCurve(group);
    return List.of(
        new Layer(series, quantity.name(), symbols, colour, segments(group, quantity, true)),
        new Layer(
            series,
            quantity.name(),
            Style.line(Stroke.SOLID, 1).faded(0.3),
            colour,
            joined ? segments(group, quantity, false) : List.of()),
        new Layer(
            series,
            quantity.name(),
            Style.line(Stroke.SOLID, dense ? 0.6 : 1.5),
            colour,
            errorBars(group, quantity)));
  }

  /**
   * Tells whether a line may join the rows: not if their batches follow different distributions.
   */
  private static boolean isOneCurve(RowGroup group) {
    return group.rows().stream()
            .map(row -> row.get(Columns.BATCH).replaceFirst(":.*|\\d+", ""))
            .distinct()
            .count()
        == 1;
  }

  /** Returns the points by batch length. A row that lacks the figure ends a segment. */
  private static List<List<Point>> segments(RowGroup group, Quantity quantity, boolean linked) {
    List<Result> rows = group.rows();
    List<Integer> order =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparing(at -> rows.get(at).get(Columns.MEAN_BATCH)))
            .toList();
    List<List<Point>> segments = new ArrayList<>();
    segments.add(new ArrayList<>());
    for (int at : order) {
      Double value = quantity.value().apply(rows.get(at));
      if (value == null) {
        segments.add(new ArrayList<>());
      } else {
        segments
            .get(segments.size() - 1)
            .add(
                Point.ofRow(
                    rows.get(at).get(Columns.MEAN_BATCH),
                    value,
                    linked ? group.first() + at : Point.NO_ROW));
      }
    }
    return segments;
  }

  private static List<List<Point>> errorBars(RowGroup group, Quantity quantity) {
    List<List<Point>> bars = new ArrayList<>();
    for (Result row : group.rows()) {
      Double value = quantity.value().apply(row);
      Double error = quantity.error() == null ? null : row.find(quantity.error());
      // A bar that reached zero would have no end on a logarithmic axis.
      if (value != null && error != null && error > 0 && error < value) {
        double batch = row.get(Columns.MEAN_BATCH);
        bars.add(List.of(new Point(batch, value - error), new Point(batch, value + error)));
      }
    }
    return bars;
  }
}
