package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.rows.SpaceUse;
import org.leafbench.workloads.internal.Words;

/** Shows cells as they grew: one row for each checkpoint. */
public final class GrowthTable {
  /** The pages at one checkpoint, which only the table shows. */
  private static final Column<Double> LIVE = Column.number("live");

  private static final Column<Double> DEAD = Column.number("dead");
  private static final Column<Double> UNUSED = Column.number("unused");

  private GrowthTable() {}

  public static List<Result> rows(List<Result> cells) {
    return cells.stream()
        .flatMap(
            cell ->
                IntStream.range(0, cell.get(Columns.GROWTH).size())
                    .mapToObj(
                        at -> withSpace(row(cell, cell.get(Columns.GROWTH).get(at)), cell, at)))
        .toList();
  }

  public static String table(List<Result> rows) {
    return Series.of(new CacheSweep(rows).folded()).stream()
        .map(GrowthTable::block)
        .collect(joining("\n"));
  }

  private static String block(Series series) {
    TextTable table =
        new TextTable(series.rows())
            .number("batch", Columns.BATCH, TextTable::printable)
            .number(
                series.first().has(Columns.CHURN) ? "inserts" : "keys", Columns.KEYS, Words::whole)
            .number("deletes", Columns.DELETES, Words::whole);
    if (Fills.isMeasured(series.first())) {
      table.number("measured", Columns.FILL, Ratios::percent);
    }
    table
        .number("simulated", Columns.SIMULATED_FILL, Ratios::percent)
        .number("expected", Columns.EXPECTED_FILL, Ratios::percent)
        .number("limit", Columns.LIMIT_FILL, Ratios::percent);
    table
        .number("live", LIVE, Words::whole)
        .number("dead", DEAD, Words::whole)
        .number("unused", UNUSED, Words::whole)
        .number("free", Columns.FREE_PAGES, Words::whole);
    String unit =
        series.first().has(LIVE)
            ? ". Live, dead, unused and free are " + Fills.source(series.first()) + " pages."
            : "";
    return TextTable.wrap(series.title() + unit) + "\n" + table.render();
  }

  private static Result withSpace(Result row, Result cell, int checkpoint) {
    if (CellDeletes.space(cell).isEmpty()) {
      return row;
    }
    SpaceUse space = CellDeletes.space(cell).get(checkpoint);
    double deletes = (double) (space.operations() - row.get(Columns.KEYS));
    return row.with(Columns.DELETES, deletes)
        .with(Columns.LIVE_KEYS, (double) row.get(Columns.KEYS) - deletes)
        .with(Columns.FREE_PAGES, space.free())
        .with(LIVE, space.live())
        .with(DEAD, space.dead())
        .with(UNUSED, space.unused());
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
        .with(Columns.CHURN, cell.find(Columns.CHURN))
        .with(Columns.PRELOAD, cell.find(Columns.PRELOAD))
        .with(Columns.VACUUM_EVERY, cell.find(Columns.VACUUM_EVERY))
        .with(Columns.ON_DELETE, cell.find(Columns.ON_DELETE))
        .with(Columns.CHECKPOINT_KEYS, cell.find(Columns.CHECKPOINT_KEYS))
        .with(Columns.CACHE, cell.find(Columns.CACHE))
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
