package org.leafbench.run.internal.advise;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.policy.Even;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.Policy;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.policy.internal.TwinRules;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Ranking;
import org.leafbench.reports.Result;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.run.internal.cell.TreeSource;
import org.leafbench.run.internal.plan.CellGrid;
import org.leafbench.run.internal.plan.Defaults;
import org.leafbench.run.internal.plan.EngineChoices;
import org.leafbench.run.internal.plan.Registry;
import org.leafbench.run.internal.plan.SourceChoices;
import org.leafbench.run.internal.plan.WorkloadChoices;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;

/** Advice for the author of an engine: split rules, each against the engine's own. */
final class RuleAdvice {
  private static final String POLICIES =
      "even,deferred,fraction:0.75,fraction:0.9,two-size,three-size,guaranteed,oblivious,optimal,"
          + TwinRules.ALL.stream().map(Policy::name).collect(joining(","));

  private static final String MOVES_KEYS =
      "It moves keys between leaves, which the rules that only split cannot do.";

  private RuleAdvice() {}

  /** Plans the baseline's cells first, and then those of each other rule. */
  static CellGrid plan(SourceChoices sources, Defaults defaults) throws SQLException {
    Registry registry = sources.registry;
    EngineChoices engines = sources.engines;
    WorkloadChoices workloads = sources.workloads;
    if (sources.capacities().size() > 1 || sources.onDeletes().size() > 1) {
      throw new BadInputException("advise takes one --capacity, and one --on-delete.");
    }
    DeleteRule onDelete = sources.onDeletes().get(0);
    if (workloads.asksForValues()) {
      throw new BadInputException(
          "--key and --index-kind do not apply to rules by count. Choose a SQL --engine, and leave"
              + " out --policy, --capacity and --cut-table.");
    }
    Choice simulator = Choice.parse(Registry.SIMULATOR);
    if (!engines.given) {
      engines.engines = List.of(simulator);
    }
    engines.check(false);
    List<Choice> policies = sources.policies;
    List<Integer> capacities = sources.capacities;
    CellGrid cells = new CellGrid(workloads, Advice.KEYS, false, defaults);
    Database.Twin own =
        baseline(registry, engines, capacities == null ? null : capacities.get(0), cells::note);
    cells.add(
        batch ->
            new TreeSource.Ruled(
                simulator, Choice.parse(own.policy()), own.rule(), false, onDelete));
    for (Choice policy : requireNonNullElse(policies, Choice.parseList(POLICIES))) {
      if (!policy.toString().equals(own.policy())) {
        cells.add(
            batch ->
                new TreeSource.Ruled(
                    simulator,
                    policy,
                    registry.rule(policy, own.rule().capacity(), batch),
                    false,
                    onDelete));
      }
    }
    if (policies == null) {
      cells.forgetLeftOut();
    }
    return cells;
  }

  /** Ranks the rows of one workload, each of which is that of a cell. */
  static List<Result> rank(
      List<Result> rows,
      Function<Result, SplitRule> rules,
      TreeSource.Ruled baseline,
      SizedWorkload workload) {
    String policy = baseline.policy().toString();
    return Ranking.of(
        rows.stream()
            // This also clears what an earlier, partial ranking said of a resumed cell.
            .map(
                row ->
                    row.with(
                        Columns.EXPLANATION,
                        rules.apply(row) instanceof NeighbourRule ? MOVES_KEYS : null))
            .toList(),
        policy,
        CliffWarning.of(workload, policy, baseline.rule()));
  }

  /**
   * Returns the engine's own rule at its own capacity. A server without a URL is taken to have its
   * usual pages, and a note says so.
   */
  private static Database.Twin baseline(
      Registry registry, EngineChoices engines, @Nullable Integer capacity, Consumer<String> note)
      throws SQLException {
    if (engines.engines.size() != 1) {
      throw new BadInputException("advise takes one --engine.");
    }
    Choice choice = engines.engines.get(0);
    CapableEngine engine = registry.engine(choice).orElse(null);
    if (engine == null) {
      return new Database.Twin(
          "even", new Even(requireNonNullElse(capacity, SourceChoices.DEFAULT_CAPACITY)));
    }
    note.accept(
        "the twin of " + engine.name() + " stands for an index on one unique BIGINT column.");
    if (engine.flags().contains(Engine.Flag.URL) && engines.urls.isEmpty()) {
      Settings settings = engines.offline(choice);
      engine.check(settings);
      Optional<Database.Twin> usual =
          engine.twinOffline(
              settings, capacity == null ? OptionalInt.empty() : OptionalInt.of(capacity));
      if (usual.isPresent()) {
        note.accept(
            "capacity "
                + usual.get().rule().capacity()
                + " is assumed for "
                + engine.name()
                + ". With --url it is measured.");
        return usual.get();
      }
    }
    Settings settings = engines.settings(choice, engine);
    engine.check(settings);
    try (Database database = engine.open(settings)) {
      return database
          .twin(capacity != null ? capacity : database.measureCapacity())
          .orElseThrow(
              () ->
                  new BadInputException(
                      engine.name()
                          + " has no twin in the simulator. Give its --capacity instead of"
                          + " --engine."));
    }
  }
}
