package org.leafbench.reports.internal.paper;

import static org.leafbench.reports.Columns.BATCH;
import static org.leafbench.reports.Columns.BOUND_FILL;
import static org.leafbench.reports.Columns.CAPACITY;
import static org.leafbench.reports.Columns.EXPECTED_FILL;
import static org.leafbench.reports.Columns.FILL;
import static org.leafbench.reports.Columns.POLICY;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.PaperFigures.Bound;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/** The paper's three figures, drawn from our own results. */
public final class PaperCharts {
  /** The paper draws the closed form for i = 1 to 5. */
  private static final int SEGMENTS = 5;

  /** A figure, and the cells that it draws. */
  public record Experiment(Chart chart, List<Result> rows) {}

  private final List<Result> experiments;
  private final List<Bound> bounds;
  private final long capacity;

  /** The paper's B: the number of keys at which a leaf splits. */
  private final long splitAt;

  /** Takes the simulated {@code even} and {@code deferred} cells of one capacity. */
  public PaperCharts(List<Result> experiments, List<Bound> bounds) {
    this.experiments = experiments;
    this.bounds = bounds;
    this.capacity = experiments.get(0).get(CAPACITY);
    this.splitAt = capacity + 1;
  }

  public Experiment smallBatches() {
    return experiment(1, splitAt);
  }

  public Experiment largeBatches() {
    return experiment(splitAt, Long.MAX_VALUE);
  }

  private Experiment experiment(long least, long most) {
    List<Result> rows =
        experiments.stream().filter(row -> batch(row) >= least && batch(row) <= most).toList();
    Result first = experiments.get(0);
    List<Layer> layers = new ArrayList<>();
    if (least == 1) {
      layers.add(
          new Layer(
              "deferred: the paper's closed form", Style.HEAVY, Colours.RED, closedForm(rows)));
    }
    addRule(layers, rows, "even", Colours.BLUE);
    addRule(layers, rows, "deferred", Colours.ORANGE);
    layers.add(
        new Layer(
            "exact expected fill",
            Style.HAIR,
            Colours.BLACK,
            Series.of(rows).stream().map(series -> points(series.rows(), EXPECTED_FILL)).toList()));
    Chart chart =
        Chart.ofFill(
            "Even and deferred splitting, batches of "
                + (least == 1 ? "1 to B" : "B to 5B")
                + " keys",
            "Simulated: "
                + Words.whole(first.get(Columns.KEYS))
                + " keys, "
                + first.get(Columns.TRIALS)
                + " runs. A leaf holds "
                + capacity
                + " keys and splits on reaching B = "
                + splitAt
                + ".",
            "r / B",
            layers);
    return new Experiment(chart, rows);
  }

  private void addRule(List<Layer> layers, List<Result> all, String policy, String colour) {
    List<Result> rows = all.stream().filter(row -> row.get(POLICY).equals(policy)).toList();
    List<Point> band =
        rows.stream()
            .map(
                row ->
                    Point.band(
                        ratio(batch(row)), row.get(Columns.FILL_MIN), row.get(Columns.FILL_MAX)))
            .toList();
    layers.add(new Layer(policy + ": least to most", Style.BAND, colour, List.of(band)));
    layers.add(new Layer(policy + ": mean", Style.LINE, colour, List.of(points(rows, FILL))));
  }

  private List<List<Point>> closedForm(List<Result> rows) {
    return IntStream.rangeClosed(1, SEGMENTS)
        .mapToObj(
            i ->
                rows.stream()
                    .filter(
                        row ->
                            row.get(POLICY).equals("deferred")
                                && capacity / batch(row) == 2L * i - 1)
                    .toList())
        .map(segment -> points(segment, BOUND_FILL))
        .toList();
  }

  public Chart bounds() {
    List<Bound> shown = bounds.stream().filter(bound -> bound.batch() <= 2 * splitAt).toList();
    List<Bound> others = shown.stream().filter(bound -> bound.row() > 1).toList();
    List<List<Point>> closedForm =
        shown.stream()
            .filter(bound -> bound.row() == 1)
            .collect(
                Collectors.groupingBy(
                    bound -> capacity / bound.batch(), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(segment -> curve(segment, Bound::bound))
            .toList();
    return Chart.ofFill(
        "The paper's bounds on the limit fill",
        "Theory, at capacity " + capacity + " (B = " + splitAt + ").",
        "r / B",
        List.of(
            new Layer("row 1: closed form for deferred", Style.HEAVY, Colours.RED, closedForm),
            new Layer(
                "rows 2 to 8: lower bound",
                Style.LINE,
                Colours.GREEN,
                List.of(curve(others, Bound::bound))),
            new Layer(
                "exact limit of the rules of rows 2 to 8",
                Style.HAIR,
                Colours.BLACK,
                List.of(curve(others, Bound::limit)))));
  }

  private List<Point> curve(List<Bound> rows, ToDoubleFunction<Bound> fill) {
    return rows.stream()
        .map(row -> new Point(ratio(row.batch()), fill.applyAsDouble(row)))
        .toList();
  }

  private List<Point> points(List<Result> rows, Column<Double> fill) {
    return rows.stream().map(row -> new Point(ratio(batch(row)), row.get(fill))).toList();
  }

  private double ratio(long batch) {
    return (double) batch / (double) splitAt;
  }

  private static long batch(Result row) {
    return Long.parseLong(row.get(BATCH));
  }
}
