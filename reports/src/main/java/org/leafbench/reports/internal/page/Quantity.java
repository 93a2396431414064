package org.leafbench.reports.internal.page;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Colours;
import org.leafbench.reports.internal.chart.Style;
import org.leafbench.reports.internal.chart.Style.Stroke;
import org.leafbench.reports.internal.chart.Style.Symbol;
import org.leafbench.reports.internal.rows.Cliff;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Fills;

/**
 * One figure of a row, and how a chart of many rows marks it.
 *
 * @param value null for a row that lacks the figure
 * @param stroke the line that replaces the symbols in a dense sweep; none for a row's main figure
 * @param colour for a chart of one series, which has no other use for colours
 * @param error the figure's standard error
 */
record Quantity(
    String name,
    Function<Result, @Nullable Double> value,
    Style style,
    Stroke stroke,
    String colour,
    @Nullable Column<Double> error) {
  private static final Style DOT = Style.symbols(Symbol.CIRCLE, 7);
  private static final Style SQUARE = Style.symbols(Symbol.SQUARE, 7);

  static final Quantity CLIFF =
      beside(
          "50% cliff",
          row -> Cliff.isAt(row) ? Fills.own(row) : null,
          Symbol.PIN,
          10,
          Stroke.NONE,
          Colours.BLACK);

  static final List<Quantity> FILLS =
      List.of(
          main("measured", measured(Columns.FILL), DOT, Columns.FILL_STDERR),
          main("simulated", simulated(Columns.FILL), SQUARE, Columns.FILL_STDERR),
          main("estimated", from(IndexColumns.ESTIMATED, Columns.FILL), SQUARE, null),
          twin(measured(Columns.SIMULATED_FILL)),
          beside(
              "expected",
              row -> row.find(Columns.EXPECTED_FILL),
              Symbol.DASH,
              22,
              Stroke.SOLID,
              Colours.THEORY),
          beside(
              "limit",
              row -> row.has(Columns.FILL) ? null : row.find(Columns.LIMIT_FILL),
              Symbol.CROSS,
              9,
              Stroke.DOTTED,
              Colours.THEORY),
          beside(
              "bound",
              row -> row.find(Columns.BOUND_FILL),
              Symbol.DIAMOND,
              9,
              Stroke.DASHED,
              Colours.THEORY),
          CLIFF);

  static final List<Quantity> SIZES =
      List.of(
          main("measured", measured(Columns.BYTES_PER_ROW), DOT, null),
          main("simulated", simulated(Columns.BYTES_PER_ROW), SQUARE, null),
          twin(measured(Columns.SIMULATED_BYTES_PER_ROW)));

  static final List<Quantity> RATES =
      List.of(
          main("engine", measured(Columns.KEYS_PER_SECOND), DOT, Columns.KEYS_PER_SECOND_STDERR),
          main(
              "simulator",
              simulated(Columns.KEYS_PER_SECOND),
              SQUARE,
              Columns.KEYS_PER_SECOND_STDERR));

  static final List<Quantity> LATENCIES =
      List.of(
          main("median", row -> row.find(Columns.LATENCY_P50), DOT, null),
          beside(
              "99th percentile",
              row -> row.find(Columns.LATENCY_P99),
              Symbol.TRIANGLE,
              8,
              Stroke.DASHED,
              Colours.MEASURED));

  /** Returns one figure of cost for each key, from every source. */
  static List<Quantity> costs(CostFigure figure) {
    return List.of(
        main("measured", figure::measured, DOT, null),
        main(
            "simulated", row -> Fills.isMeasured(row) ? null : figure.simulated(row), SQUARE, null),
        twin(row -> Fills.isMeasured(row) ? figure.simulated(row) : null),
        beside(
            "expected, leaves only",
            figure::expected,
            Symbol.DASH,
            22,
            Stroke.SOLID,
            Colours.THEORY));
  }

  /** Returns one figure of a comparison, before and after. */
  static List<Quantity> compared(Function<ComparisonColumns.Side, Column<Double>> column) {
    return List.of(
        beside(
            "before",
            row -> row.find(column.apply(ComparisonColumns.BEFORE)),
            Symbol.RING,
            13,
            Stroke.DASHED,
            Colours.BEFORE),
        main("after", row -> row.find(column.apply(ComparisonColumns.AFTER)), DOT, null));
  }

  /** Tells whether this is the row's own result, and not a twin's or theory's beside it. */
  boolean isMain() {
    return stroke == Stroke.NONE && style.symbol() != Symbol.PIN;
  }

  boolean isIn(List<Result> rows) {
    return rows.stream().anyMatch(row -> value.apply(row) != null);
  }

  private static Quantity main(
      String name,
      Function<Result, @Nullable Double> value,
      Style style,
      @Nullable Column<Double> error) {
    return new Quantity(
        name,
        value,
        style,
        Stroke.NONE,
        style.equals(DOT) ? Colours.MEASURED : Colours.SIMULATED,
        error);
  }

  private static Quantity twin(Function<Result, @Nullable Double> value) {
    return beside("simulated twin", value, Symbol.RING, 14, Stroke.DOTTED, Colours.SIMULATED);
  }

  private static Quantity beside(
      String name,
      Function<Result, @Nullable Double> value,
      Symbol symbol,
      int size,
      Stroke stroke,
      String colour) {
    return new Quantity(name, value, Style.symbols(symbol, size), stroke, colour, null);
  }

  private static Function<Result, @Nullable Double> measured(Column<Double> column) {
    return from(Columns.MEASURED, column);
  }

  private static Function<Result, @Nullable Double> simulated(Column<Double> column) {
    return from(Columns.SIMULATED, column);
  }

  private static Function<Result, @Nullable Double> from(String source, Column<Double> column) {
    return row -> Fills.source(row).equals(source) ? row.find(column) : null;
  }
}
