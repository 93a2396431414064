package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;

/** Shows cells as they grew: one row for each checkpoint. */
public final class Growth {
  private Growth() {}

  public static List<Result> rows(List<Result> cells) {
    return cells.stream()
        .flatMap(cell -> cell.get(Columns.GROWTH).stream().map(at -> row(cell, at)))
        .toList();
  }

  public static String table(List<Result> rows) {
    return Series.of(rows).stream().map(Growth::block).collect(joining("\n"));
  }

  private static String block(Series series) {
    TextTable table =
        new TextTable(series.rows())
            .number("batch", Columns.BATCH, TextTable::printable)
            .number("keys", Columns.KEYS, TextTable::whole);
    if (Fills.isMeasured(series.first())) {
      table.number("measured", Columns.FILL, Ratios::percent);
    }
    table
        .number("simulated", Columns.SIMULATED_FILL, Ratios::percent)
        .number("expected", Columns.EXPECTED_FILL, Ratios::percent)
        .number("limit", Columns.LIMIT_FILL, Ratios::percent);
    return TextTable.wrap(series.title()) + "\n" + table.render();
  }

  private static Result row(Result cell, Checkpoint at) {
    return Result.EMPTY
        .with(Columns.ENGINE, cell.find(Columns.ENGINE))
        .with(Columns.POLICY, cell.find(Columns.POLICY))
        .with(Columns.WORKLOAD, cell.find(Columns.WORKLOAD))
        .with(Columns.CAPACITY, cell.find(Columns.CAPACITY))
        .with(Columns.KEY, cell.find(Columns.KEY))
        .with(Columns.INDEX_KIND, cell.find(Columns.INDEX_KIND))
        .with(Columns.ROW_BYTES, cell.find(Columns.ROW_BYTES))
        .with(Columns.BATCH, cell.find(Columns.BATCH))
        .with(Columns.KEYS, at.keys())
        .with(Columns.TRIALS, cell.find(Columns.TRIALS))
        .with(Columns.SOURCE, cell.find(Columns.SOURCE))
        .with(Columns.FILL, Fills.isMeasured(cell) ? at.measuredFill() : at.simulatedFill())
        .with(Columns.SIMULATED_FILL, at.simulatedFill())
        .with(Columns.EXPECTED_FILL, at.expectedFill())
        .with(Columns.LIMIT_FILL, cell.find(Columns.LIMIT_FILL));
  }
}
