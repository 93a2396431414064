package org.leafbench.run.internal.advise;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.policy.CutTable;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.run.internal.cell.Cell;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.run.internal.cell.TreeSource;
import org.leafbench.run.internal.plan.CellGrid;
import org.leafbench.run.internal.plan.Defaults;
import org.leafbench.run.internal.plan.EngineChoices;
import org.leafbench.run.internal.plan.SourceChoices;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.KeyChange;

/** Chooses what {@code advise} tries, split rules or a user's changes, and ranks the results. */
public final class Advice {
  /** Advice only simulates, and so can afford larger trees than a run. */
  static final long KEYS = 1_000_000;

  private final List<Cell> cells;
  private final long seed;

  /** Takes the cells of a plan. The first is the baseline that the others are measured against. */
  public Advice(List<Cell> cells, long seed) {
    this.cells = cells;
    this.seed = seed;
  }

  /** Plans to compare split rules. It opens the engine, if one is given, to measure it. */
  public static CellGrid planRules(SourceChoices sources, Defaults defaults) throws SQLException {
    return RuleAdvice.plan(sources, defaults);
  }

  /** Plans to compare what the user of one engine can change, unless the options ask for rules. */
  public static CellGrid planChanges(SourceChoices sources, Defaults defaults, long seed)
      throws SQLException {
    EngineChoices engines = sources.engines;
    Optional<TypedEngine> engine =
        engines.real().stream().findFirst().flatMap(CapableEngine::typed);
    if (!engines.given
        || defaults == Defaults.RANKS
        || sources.policies != null
        || sources.capacities != null
        || sources.workloads.churns.onDeletes != null
        || engines.engines.size() != 1
        || engine.isEmpty()) {
      return planRules(sources, defaults);
    }
    engines.check(true);
    CellGrid cells = new CellGrid(sources.workloads, KEYS, false, defaults);
    ChangeAdvice.plan(cells, engine.get(), engines, seed);
    return cells;
  }

  /** Returns the results by workload and batch, best first. */
  public Report rank(Report run) {
    Map<SizedWorkload, List<Result>> cases =
        run.results().stream()
            .collect(
                Collectors.groupingBy(
                    row -> cellOf(row).workload().with(KeyChange.NONE),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Result> ranked = new ArrayList<>();
    cases.forEach((workload, rows) -> ranked.addAll(rank(workload, rows)));
    return new Report(Report.Kind.ADVISE, run.environment(), ranked, run.notes(), run.failures());
  }

  private List<Result> rank(SizedWorkload workload, List<Result> rows) {
    return cells
        .get(0)
        .source()
        .offlineTwin()
        .map(twin -> ChangeAdvice.rank(rows, this::cellOf, twin, workload, seed))
        .orElseGet(() -> RuleAdvice.rank(rows, this::ruleOf, baseline(), workload));
  }

  private TreeSource.Ruled baseline() {
    return cells.get(0).source().byCount().orElseThrow();
  }

  /**
   * Returns the best of the ranked rules that looks at one leaf only, and so has a cut table. A
   * rule that was asked for alone need not beat the baseline.
   */
  public Result bestWithTable(Report ranked) {
    return ranked.results().stream()
        .filter(
            row ->
                cells.size() != 2
                    || !row.get(Columns.POLICY).equals(baseline().policy().toString()))
        .filter(row -> ruleOf(row) instanceof LocalRule)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "Only a rule that looks at one leaf has a cut table. Choose another"
                        + " --policy."));
  }

  public List<List<String>> cutTable(Result row) {
    return CutTable.of((LocalRule) ruleOf(row), cellOf(row).workload().batch());
  }

  /** Tells whether the plan has one workload and one batch, and so one winner. */
  public boolean hasOneCase() {
    return cells.stream().map(Cell::workload).distinct().count() == 1;
  }

  private SplitRule ruleOf(Result row) {
    return cellOf(row).source().byCount().orElseThrow().rule();
  }

  private Cell cellOf(Result row) {
    return cells.get(Math.toIntExact(row.get(Columns.CELL)) - 1);
  }
}
