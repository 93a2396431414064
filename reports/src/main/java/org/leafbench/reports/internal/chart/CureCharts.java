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
  private static final Axis GROWTH =
      Axis.fitted("rows added", Axis.Unit.RATIO).with(Axis.Scale.FROM_ZERO);

  /** A bare line would be hidden under the twin's wherever the two agree. */
  private static final Style THEORY = new Style(Symbol.RING, 7, Stroke.DASHED, 1, 1);

  private final Result today;
  private final List<CureRows> cures;
  private final String caption;

  public CureCharts(List<Result> rows) {
    List<CureRows> all = CureRows.of(rows);
    today = rows.get(0);
    cures = all.size() > Colours.SERIES.size() ? CureRows.bestOfEachKind(all) : all;
    caption = cures.size() < all.size() ? " Only the best cure of each kind is drawn." : "";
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
        GROWTH,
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
