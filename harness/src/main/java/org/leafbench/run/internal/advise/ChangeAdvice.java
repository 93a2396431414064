package org.leafbench.run.internal.advise;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.text.ChangeRanking;
import org.leafbench.run.internal.cell.Cell;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.run.internal.cell.TreeSource;
import org.leafbench.run.internal.plan.CellGrid;
import org.leafbench.run.internal.plan.EngineChoices;
import org.leafbench.run.internal.plan.Registry;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.internal.key.KeyChange;
import org.leafbench.workloads.internal.key.KeyChanges;
import org.leafbench.workloads.internal.key.KeyRows;

/** Advice for the user of an engine: each change that they could make, tried in its twin. */
final class ChangeAdvice {
  private ChangeAdvice() {}

  /** Adds, for each workload, a cell for the index as it is and one for each change. */
  static void plan(CellGrid cells, TypedEngine engine, EngineChoices engines, long seed)
      throws SQLException {
    Choice choice = engines.engines.get(0);
    Settings settings = engines.offline(choice);
    engine.check(settings);
    ByteTwin twin = engine.twin(settings);
    if (!engines.urls.isEmpty()) {
      try (TypedDatabase database = engine.openTyped(engines.settings(choice, engine))) {
        twin = database.byteTwin();
      }
    } else if (engine.flags().contains(Engine.Flag.URL)) {
      cells.note(
          "the usual pages of " + engine.name() + " are assumed. With --url the server is asked.");
    }
    Function<ByteTwin, TreeSource> source =
        each ->
            new TreeSource.Twinned(
                Choice.parse(Registry.SIMULATOR),
                Choice.parse(engine.twinName()),
                each,
                settings.rowBytes());
    TreeSource own = source.apply(twin);
    for (SizedWorkload workload : cells.typed()) {
      KeyRows sample = twin.sort(workload.sample(seed)).rows();
      cells.add(List.of(workload), each -> own);
      twin.tunings()
          .forEach(
              (tuning, tuned) ->
                  cells.add(
                      List.of(workload.with(tuning.asChange())), each -> source.apply(tuned)));
      int columns = sample.design().size();
      List<String> names =
          columns == 1
              ? List.of("the key")
              : IntStream.rangeClosed(1, columns).mapToObj(number -> "column " + number).toList();
      cells.add(KeyChanges.of(sample, names).stream().map(workload::with).toList(), each -> own);
    }
  }

  /** Ranks the rows of one workload, each of which is that of a cell. */
  static List<Result> rank(
      List<Result> rows,
      Function<Result, Cell> cells,
      ByteTwin twin,
      SizedWorkload workload,
      long seed) {
    String warning =
        twin.rule(twin.sort(workload.sample(seed)))
            .map(rule -> CliffWarning.of(workload, twin.policy(), rule))
            .orElse("");
    return ChangeRanking.of(
        rows.stream()
            .map(
                row -> {
                  KeyChange change = cells.apply(row).workload().change();
                  return new ChangeRanking.Tried(
                      row.with(Columns.CHANGE, change.name()),
                      change.words(),
                      change.cost(),
                      change.isNone());
                })
            .toList(),
        twin.hasFixedPages(),
        warning);
  }
}
