package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Axis;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.workloads.internal.Words;

/**
 * A chart that sets rows against each other.
 *
 * @param section the id of the page's section that holds it
 */
public record Overview(String section, String title, Axis.Unit unit, List<Quantity> quantities) {
  /** Returns the charts of size, fill and cost. */
  public static List<Overview> ofSpace(List<Result> rows) {
    List<Overview> all =
        new ArrayList<>(
            List.of(
                size(rows.stream().anyMatch(Design::isTyped), Quantity.SIZES),
                fill(Quantity.FILLS)));
    Stream.of(CostFigure.values()).forEach(figure -> all.add(ofCost(figure, rows)));
    return all;
  }

  /** Returns the chart of one figure of cost. That of the reads names the rows' cache. */
  static Overview ofCost(CostFigure figure, List<Result> rows) {
    List<String> caches = CacheSweep.caches(rows);
    return cost(
        figure,
        figure == CostFigure.READS && caches.size() == 1 ? ", cache " + caches.get(0) : "",
        Quantity.costs(figure));
  }

  /** Returns those, and the charts of speed. */
  public static List<Overview> ofRows(List<Result> rows) {
    List<Overview> all = new ArrayList<>(ofSpace(rows));
    // Beside an engine, the simulator is so fast that it would flatten the chart.
    all.add(rate(Quantity.RATES.stream().filter(rate -> rate.isIn(rows)).limit(1).toList()));
    all.add(new Overview("speed", "Transaction latency", Axis.Unit.SECONDS, Quantity.LATENCIES));
    return all;
  }

  /** Returns the charts of size, fill, cost and speed, each before and after. */
  public static List<Overview> ofComparison(List<Result> rows) {
    return List.of(
        size(
            rows.stream().anyMatch(ComparisonColumns::isTyped),
            Quantity.compared(ComparisonColumns.Side::bytesPerRow)),
        fill(Quantity.compared(ComparisonColumns.Side::fill)),
        comparedCost(CostFigure.WRITES),
        comparedCost(CostFigure.LOG),
        comparedCost(CostFigure.READS),
        rate(Quantity.compared(ComparisonColumns.Side::keysPerSecond)));
  }

  /** Only typed keys get this chart. Ranks are of one width, so their fill says it all. */
  private static Overview size(boolean typed, List<Quantity> sizes) {
    return new Overview(
        "size", "Bytes of index for each row", Axis.Unit.BYTES, typed ? sizes : List.of());
  }

  private static Overview fill(List<Quantity> fills) {
    return new Overview("fill", "Leaf fill", Axis.Unit.RATIO, fills);
  }

  private static Overview comparedCost(CostFigure figure) {
    return cost(figure, "", Quantity.compared(side -> side.perKey(figure)));
  }

  private static Overview cost(CostFigure figure, String suffix, List<Quantity> costs) {

    return new Overview(
        "cost",
        Words.capitalized(figure.words()) + " for each key" + suffix,
        figure == CostFigure.LOG ? Axis.Unit.BYTES : Axis.Unit.NUMBER,
        costs);
  }

  private static Overview rate(List<Quantity> rates) {
    return new Overview("speed", "Keys inserted a second", Axis.Unit.NUMBER, rates);
  }
}
