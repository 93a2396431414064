package org.leafbench.reports.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Style.Stroke;
import org.leafbench.reports.internal.chart.Style.Symbol;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.reports.internal.rows.ExplainColumns.Size;
import org.leafbench.reports.internal.text.ExplainTable;

/** An explained index as its table grows, with a colour for each cure. */
public final class CureCharts {
  /** A bare line would be hidden under the twin's wherever the two agree. */
  private static final Style THEORY = new Style(Symbol.RING, 7, Stroke.DASHED, 1, 1);

  private final Result today;
  private final List<CureRows> cures;
  private final String caption;

  public CureCharts(List<Result> rows) {
    List<CureRows> all = CureRows.of(rows);
    today = rows.get(0);
    CureRows none = all.get(0);
    if (none.isUnder("steady")) {
      // Cures that settle at one size would lie on top of each other for most of the way.
      cures = CureRows.bestOfEachKind(CureRows.worthShowing(all));
      caption = " They run on while the index settles, for the cures in the table.";
    } else {
      cures = all.size() > Colours.SERIES.size() ? CureRows.bestOfEachKind(all) : all;
      caption =
          (none.isUnder("static") ? " They are level, since no more writes are expected." : "")
              + (none.isUnder("unknown") ? " They hold if the index grows." : "")
              + (cures.size() < all.size() ? " Only the best cure of each kind is drawn." : "");
    }
  }

  /** Returns the twin's leaves, with theory's beside them where it applies. */
  public Chart leaves() {
    List<Layer> layers = simulated(size -> (double) size.leaves());
    layers.addAll(curves("expected by theory", cure -> THEORY, Size::expectedLeaves));
    layers.add(now(today.get(ExplainColumns.MEASURED_LEAVES)));
    return chart(
        "Leaves under each cure",
        "Inner and free pages are not counted.",
        Axis.fitted("leaves", Axis.Unit.COUNT),
        layers);
  }

  public Chart bytes() {
    List<Layer> layers = simulated(size -> (double) size.indexBytes());
    layers.add(now(today.get(IndexColumns.INDEX_BYTES)));
    return chart(
        "Size under each cure",
        "All of the index's pages.",
        Axis.fitted("size", Axis.Unit.BYTES),
        layers);
  }

  private Chart chart(String title, String counted, Axis y, List<Layer> layers) {
    return new Chart(
        Chart.Form.PLOT,
        title,
        ExplainTable.title(today),
        counted + " The lines are forecasts." + caption,
        Axis.fitted(cures.get(0).growthUnit() + " added", Axis.Unit.RATIO)
            .with(Axis.Scale.FROM_ZERO),
        y.with(Axis.Scale.FROM_ZERO),
        layers);
  }

  private List<Layer> simulated(Function<Size, @Nullable Double> value) {
    return curves(
        "simulated", cure -> Style.line(Stroke.SOLID, cure.isRecommended() ? 3 : 1.6), value);
  }

  private List<Layer> curves(
      String name, Function<CureRows, Style> style, Function<Size, @Nullable Double> value) {
    List<Layer> layers = new ArrayList<>();
    for (CureRows cure : cures) {
      List<Point> points = new ArrayList<>();
      for (Size size : cure.curve()) {
        Double y = value.apply(size);
        if (y != null) {
          points.add(new Point(size.growth(), y));
        }
      }
      layers.add(
          new Layer(
              cure.name() + (cure.isRecommended() ? " (recommended)" : ""),
              name,
              style.apply(cure),
              Colours.SERIES.get(layers.size() % Colours.SERIES.size()),
              List.of(points)));
    }
    return layers;
  }

  /** This is the only point that comes from the engine. */
  private Layer now(long value) {
    return new Layer(
        today.get(Columns.SOURCE) + " today",
        Style.symbols(Symbol.CIRCLE, 9),
        Colours.MEASURED,
        List.of(List.of(new Point(0, (double) value))));
  }
}
