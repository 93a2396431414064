package org.leafbench.reports.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Style.Stroke;
import org.leafbench.reports.internal.chart.Style.Symbol;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;

/** Fill against the D of random churn, with a colour for each batch of each engine or rule. */
public final class ChurnChart {
  /**
   * Rows that differ only in their D.
   *
   * @param places those of the rows among all the results, by D
   */
  public record Curve(String name, List<Integer> places) {}

  private final List<Result> rows;
  private final List<Curve> curves = new ArrayList<>();
  private final String subject;

  public ChurnChart(List<Result> rows) {
    this.rows = rows;
    // Without its churn, a row falls into one series with those of every other D.
    IdentityHashMap<Result, Integer> places = new IdentityHashMap<>();
    List<Result> bare = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      if (CellDeletes.ratio(rows.get(place)).isPresent()) {
        bare.add(rows.get(place).with(Columns.CHURN, null));
        places.put(bare.get(bare.size() - 1), place);
      }
    }
    List<Series> all = Series.of(bare);
    List<String> names = Series.names(all);
    this.subject = Series.common(all);
    for (int i = 0; i < all.size(); i++) {
      String series = all.size() > 1 ? names.get(i) + ", " : "";
      all.get(i).rows().stream()
          .map(row -> Objects.requireNonNull(places.get(row)))
          .sorted(Comparator.comparingDouble(this::ratio))
          .collect(
              Collectors.groupingBy(
                  place -> rows.get(place).get(Columns.BATCH),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach((batch, same) -> curves.add(new Curve(series + "batch " + batch, same)));
    }
  }

  /** Returns none unless D varies. With more batches than colours, the sweep is one of batches. */
  public List<Curve> curves() {
    long batches = rows.stream().map(row -> row.find(Columns.BATCH)).distinct().count();
    return batches <= Colours.SERIES.size()
            && curves.stream().anyMatch(curve -> curve.places().size() > 1)
        ? List.copyOf(curves)
        : List.of();
  }

  public Chart of(List<Curve> shown) {
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      layers.addAll(layers(shown.get(i), Colours.SERIES.get(i % Colours.SERIES.size())));
    }
    return new Chart(
        Chart.Form.PLOT,
        "Leaf fill against the share of deletes",
        subject,
        "The fill counts live keys. Lines join the values of D that were run.",
        Axis.fitted("D, the random deletes for each insert", Axis.Unit.NUMBER),
        Axis.FILL,
        layers);
  }

  private List<Layer> layers(Curve curve, String colour) {
    Result first = rows.get(curve.places().get(0));
    boolean measured = Fills.isMeasured(first);
    boolean theory =
        curve.places().stream().allMatch(at -> rows.get(at).has(Columns.EXPECTED_FILL));
    String name = curve.name();
    // Theory's line runs through the points where there is one, and otherwise the simulator's.
    Style own =
        measured
            ? Style.symbols(Symbol.CIRCLE, 8)
            : theory
                ? Style.symbols(Symbol.SQUARE, 7)
                : new Style(Symbol.SQUARE, 7, Stroke.SOLID, 0.7, 1);
    return List.of(
        new Layer(name, Fills.source(first), own, colour, points(curve, Columns.FILL, true)),
        new Layer(
            name,
            "simulated twin",
            Style.line(Stroke.DOTTED, 1.6),
            colour,
            measured && !theory ? points(curve, Columns.SIMULATED_FILL, false) : List.of()),
        new Layer(
            name,
            "expected",
            Style.LINE,
            colour,
            points(curve, Columns.EXPECTED_FILL, !first.has(Columns.FILL))),
        new Layer(
            name,
            "limit",
            Style.line(Stroke.DASHED, 1),
            colour,
            points(curve, Columns.LIMIT_FILL, false)));
  }

  private List<List<Point>> points(Curve curve, Column<Double> fill, boolean linked) {
    return List.of(
        curve.places().stream()
            .filter(at -> rows.get(at).has(fill))
            .map(at -> Point.ofRow(ratio(at), rows.get(at).get(fill), linked ? at : Point.NO_ROW))
            .toList());
  }

  private double ratio(int place) {
    return CellDeletes.ratio(rows.get(place)).orElseThrow();
  }
}
