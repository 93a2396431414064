package org.leafbench.reports.internal.page;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Layer;
import org.leafbench.reports.internal.chart.Point;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.chart.Style.Stroke;
import org.leafbench.reports.internal.chart.Style.Symbol;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.SpaceUse;

/** The charts of one row's leaves. To put another on the page, add it to {@link #of}. */
final class RowCharts {
  private RowCharts() {}

  /** Returns the charts that the row has figures for. A histogram has at most {@code bars} bars. */
  static List<Chart> of(Result row, int bars) {
    return Stream.of(sizes(row, bars), growth(row), space(row), strip(row))
        .filter(chart -> !chart.layers().isEmpty())
        .toList();
  }

  private static Chart sizes(Result row, int bars) {
    boolean counted = row.has(Columns.CAPACITY);
    long full = requireNonNullElse(row.find(Columns.CAPACITY), 100L);
    int width = counted ? (int) ((full + bars - 1) / bars) : 1;
    List<Point> found =
        binned(
            row.has(Columns.HISTOGRAM)
                ? row.find(Columns.HISTOGRAM)
                : row.find(IndexColumns.FILL_HISTOGRAM),
            width);
    int count =
        (int)
            Math.max(
                (full + width - 1) / width,
                found.isEmpty() ? 0 : (long) found.get(found.size() - 1).x() + 1);
    List<String> labels =
        IntStream.range(0, count)
            .mapToObj(bar -> (width > 1 ? (bar * width + 1) + "–" : "") + (bar + 1) * width)
            .toList();
    return new Chart(
        Chart.Form.HISTOGRAM,
        counted ? "Leaves by size" : "Leaves by fill",
        "",
        ((hasTrials(row) ? "The mean over the trials." : "") + deadToo(row)).strip(),
        Axis.labelled(counted ? "keys in the leaf" : "fill, in percent", labels),
        Axis.fitted("leaves", Axis.Unit.COUNT).with(Axis.Scale.FROM_ZERO),
        List.of(
            new Layer(
                Fills.source(row), Style.BAR, Colours.ofSource(Fills.source(row)), List.of(found)),
            new Layer(
                "expected",
                Style.line(Stroke.SOLID, 1.4),
                Colours.THEORY,
                List.of(binned(row.find(Columns.EXPECTED_HISTOGRAM), width)))));
  }

  /** Returns the leaves in each bar, which holds {@code width} sizes, from size 1 up. */
  static List<Point> binned(@Nullable Map<Integer, ? extends Number> histogram, int width) {
    Map<Integer, Double> bars = new TreeMap<>();
    if (histogram != null) {
      histogram.forEach(
          (size, count) ->
              bars.merge(Math.max(0, size - 1) / width, count.doubleValue(), Double::sum));
    }
    return bars.entrySet().stream()
        .map(bar -> new Point(bar.getKey(), Math.rint(100 * bar.getValue()) / 100))
        .filter(point -> point.y() > 0)
        .toList();
  }

  private static Chart growth(Result row) {
    List<List<Point>> simulated = curve(row, Checkpoint::simulatedFill);
    return new Chart(
        Chart.Form.PLOT,
        row.has(Columns.CHURN) ? "Fill as keys come and go" : "Fill as the tree grows",
        "",
        row.has(Columns.CHURN) ? "The fill counts live keys." : "",
        progress(row),
        Axis.FILL,
        List.of(
            new Layer(
                "measured",
                new Style(Symbol.CIRCLE, 6, Stroke.SOLID, 2, 1),
                Colours.MEASURED,
                curve(row, Checkpoint::measuredFill)),
            Fills.isMeasured(row)
                ? new Layer(
                    "simulated twin", Style.line(Stroke.DASHED, 2), Colours.SIMULATED, simulated)
                : new Layer("simulated", Style.line(Stroke.SOLID, 2), Colours.SIMULATED, simulated),
            new Layer(
                "expected",
                Style.line(Stroke.SOLID, 1.4),
                Colours.THEORY,
                curve(row, Checkpoint::expectedFill)),
            new Layer(
                "limit",
                Style.line(Stroke.DOTTED, 1),
                Colours.THEORY,
                curve(row, at -> row.find(Columns.LIMIT_FILL)))));
  }

  private static List<List<Point>> curve(Result row, Function<Checkpoint, @Nullable Double> fill) {
    List<Point> points = new ArrayList<>();
    List<Checkpoint> growth = requireNonNullElse(row.find(Columns.GROWTH), List.of());
    List<SpaceUse> space = CellDeletes.space(row);
    for (int i = 0; i < growth.size(); i++) {
      Double value = fill.apply(growth.get(i));
      if (value != null) {
        points.add(
            new Point(
                (double) (space.isEmpty() ? growth.get(i).keys() : space.get(i).operations()),
                value));
      }
    }
    return List.of(points);
  }

  /** Counts operations where they are known. A prediction knows only its inserts. */
  private static Axis progress(Result row) {
    String unit =
        !CellDeletes.space(row).isEmpty()
            ? "operations"
            : row.has(Columns.CHURN) ? "inserts" : "keys";
    return Axis.fitted(unit, Axis.Unit.COUNT).with(Axis.Scale.FROM_ZERO);
  }

  private static Chart space(Result row) {
    List<SpaceUse> space = CellDeletes.space(row);
    double[] floor = new double[space.size()];
    return new Chart(
        Chart.Form.PLOT,
        "Live, dead and free space",
        "",
        "In " + Fills.source(row) + " pages. Operations are inserts and deletes.",
        progress(row),
        Axis.fitted("pages", Axis.Unit.COUNT).with(Axis.Scale.FROM_ZERO),
        List.of(
            stack("live keys", Colours.LIVE, space, SpaceUse::live, floor),
            stack("dead entries", Colours.DEAD, space, SpaceUse::dead, floor),
            stack("unused in leaves", Colours.UNUSED, space, SpaceUse::unused, floor),
            stack("free pages", Colours.FREE, space, SpaceUse::free, floor)));
  }

  /** Returns a band that lies on {@code floor}, and raises that to its top. */
  private static Layer stack(
      String name,
      String colour,
      List<SpaceUse> space,
      ToDoubleFunction<SpaceUse> pages,
      double[] floor) {
    List<Point> band = new ArrayList<>();
    if (space.stream().anyMatch(at -> pages.applyAsDouble(at) > 0)) {
      band.add(new Point(0, 0));
      for (int i = 0; i < floor.length; i++) {
        double top = floor[i] + pages.applyAsDouble(space.get(i));
        band.add(Point.band((double) space.get(i).operations(), floor[i], top));
        floor[i] = top;
      }
    }
    return new Layer(name, Style.BAND.faded(0.85), colour, List.of(band));
  }

  private static Chart strip(Result row) {
    return new Chart(
        Chart.Form.STRIP,
        "Leaves in key order",
        "",
        "Evenly spaced leaves"
            + (hasTrials(row) ? " of the first trial" : "")
            + ", coloured by their fill."
            + deadToo(row),
        Axis.labelled("", List.of()),
        Axis.FILL,
        List.of(
            strip("measured", row.find(Columns.LEAF_STRIP)),
            strip("simulated", row.find(Columns.SIMULATED_LEAF_STRIP))));
  }

  private static Layer strip(String name, @Nullable List<Integer> percents) {
    List<Integer> fills = requireNonNullElse(percents, List.of());
    return new Layer(
        name,
        Style.BAR,
        Colours.ofSource(name),
        List.of(
            IntStream.range(0, fills.size())
                .mapToObj(at -> new Point(at, fills.get(at) / 100.0))
                .toList()));
  }

  private static boolean hasTrials(Result row) {
    return requireNonNullElse(row.find(Columns.TRIALS), 1L) > 1;
  }

  /** A survey does not say which leaves the dead entries are in. */
  private static String deadToo(Result row) {
    return requireNonNullElse(row.find(Columns.DEAD_ENTRIES), 0.0) > 0
        ? " Dead entries count here too."
        : "";
  }
}
