package org.leafbench.run;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.policy.SplitRule;
import org.leafbench.reports.Report;
import org.leafbench.run.internal.advise.Advice;
import org.leafbench.run.internal.cell.Cell;
import org.leafbench.run.internal.cell.HeapBudget;
import org.leafbench.run.internal.cell.Prediction;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.run.internal.plan.CellGrid;
import org.leafbench.run.internal.plan.ChurnChoices;
import org.leafbench.run.internal.plan.CostChoices;
import org.leafbench.run.internal.plan.Defaults;
import org.leafbench.run.internal.plan.EngineChoices;
import org.leafbench.run.internal.plan.Registry;
import org.leafbench.run.internal.plan.SourceChoices;
import org.leafbench.run.internal.plan.WorkloadChoices;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;

/**
 * Turns options into a {@link Plan}, and refuses bad ones with a {@link BadInputException}. The
 * options are those of the command line, with the same defaults.
 */
public final class Planner {

  private static final long DEFAULT_KEYS = 200_000;

  private final Registry registry;
  private final EngineChoices engines;
  private final WorkloadChoices workloads = new WorkloadChoices();
  private final SourceChoices sources;

  private @Nullable Integer trials;

  private @Nullable Report saved;
  long seed = 1;
  int commitKeys = 1000;
  int checkpoints = 20;
  int shard = 1;
  int shards = 1;

  public Planner(Catalog catalog) {
    this.registry = catalog.registry;
    this.engines = new EngineChoices(registry);
    this.sources = new SourceChoices(registry, engines, workloads);
  }

  public Planner engines(String list) {
    engines.engines = Choice.parseList(list).stream().map(registry::canonical).distinct().toList();
    engines.given = true;
    return this;
  }

  public Planner policies(String list) {
    sources.policies = Choice.parseList(list);
    return this;
  }

  public Planner workloads(String list) {
    workloads.workloads = Choice.parseList(list);
    return this;
  }

  public Planner capacities(String list) {
    sources.capacities =
        Counts.parseList("--capacity", list, SplitRule.MIN_CAPACITY, SplitRule.MAX_CAPACITY);
    return this;
  }

  public Planner batches(String list) {
    workloads.batches = RunLengths.parseList(list);
    return this;
  }

  public Planner keys(String count) {
    workloads.keys = Counts.parse("--keys", count, 1, 1_000_000_000_000_000L);
    return this;
  }

  /** Takes one value of {@code --key} for each design to compare. */
  public Planner keyDesigns(List<String> designs) {
    workloads.designs = designs.stream().map(KeyDesign::parse).toList();
    return this;
  }

  public Planner indexKind(String kind) {
    workloads.kind = IndexKind.parse(kind);
    return this;
  }

  /**
   * Takes the values of {@code --churn}, {@code --preload}, {@code --vacuum-every} and {@code
   * --on-delete}.
   */
  public Planner deletes(
      @Nullable String churn,
      @Nullable String preload,
      @Nullable String vacuumEvery,
      @Nullable String onDelete) {
    workloads.churns = new ChurnChoices(churn, preload, vacuumEvery, onDelete);
    return this;
  }

  /** Takes the values of {@code --checkpoint-keys} and {@code --cache}. Either turns cost on. */
  public Planner cost(@Nullable String checkpointKeys, @Nullable String caches) {
    workloads.costs = new CostChoices(checkpointKeys, caches);
    return this;
  }

  /** Takes the user's own keys. They are read when the plan is made. */
  public Planner trace(Supplier<Trace> source) {
    workloads.trace(source);
    return this;
  }

  public Planner trials(String count) {
    trials = (int) Counts.parse("--trials", count, 1, 100_000);
    return this;
  }

  public Planner seed(long value) {
    seed = value;
    return this;
  }

  public Planner rowBytes(String count) {
    engines.rowBytes = (int) Counts.parse("--row-bytes", count, 0, 100_000);
    return this;
  }

  public Planner urls(List<JdbcUrl> list) {
    engines.urls = List.copyOf(list);
    return this;
  }

  /** Takes servers in any form that {@link Catalog#locate} reads. Choose the engines first. */
  public Planner addresses(List<String> list) {
    return urls(list.stream().map(address -> registry.locate(address, engines.real())).toList());
  }

  public Planner writers(String count) {
    engines.writers = (int) Counts.parse("--writers", count, 1, 256);
    return this;
  }

  public Planner commitKeys(String count) {
    commitKeys = (int) Counts.parse("--commit-keys", count, 1, 1_000_000);
    return this;
  }

  public Planner checkpoints(String count) {
    checkpoints = (int) Counts.parse("--checkpoints", count, 1, 1000);
    return this;
  }

  /** Keeps to every N-th cell from the I-th on, for {@code I/N}. */
  public Planner shard(String fraction) {
    String[] parts = fraction.split("/", -1);
    if (parts.length != 2) {
      throw new BadInputException(
          "--shard: '" + fraction + "' is not I/N. Write 2/8 for the second of eight parts.");
    }
    shards = (int) Counts.parse("N in --shard I/N", parts[1], 1, 100_000);
    shard = (int) Counts.parse("I in --shard I/N", parts[0], 1, shards);
    return this;
  }

  /** Keeps to the plan of saved results, if these options made it when the defaults differed. */
  public Planner continuing(Report results) {
    saved = results;
    return this;
  }

  /** Plans to insert, measure and compare. */
  public Plan run() {
    return Plan.underDefaultsOf(saved, this::run);
  }

  Plan run(Defaults defaults) {
    sources.check();
    CellGrid cells = new CellGrid(workloads, DEFAULT_KEYS, true, defaults);
    engines.notes().forEach(cells::note);
    sources.addEngines(cells);
    check(cells);
    return new Plan("run", this, trialCount(), cells);
  }

  /** Plans theory alone. */
  public Plan prediction() {
    CellGrid cells = new CellGrid(workloads, DEFAULT_KEYS, true, Defaults.TODAY);
    sources.addTheory(cells);
    cells.all().forEach(Prediction::check);
    return new Plan("predict", this, 0, cells);
  }

  /**
   * Plans to simulate rules for {@link Advisor}. It opens the engine, if one is given, to measure
   * it.
   */
  public Plan advice() throws SQLException {
    return Plan.underDefaultsOf(saved, defaults -> adviceOn(Advice.planRules(sources, defaults)));
  }

  /**
   * Plans to simulate what the user of the chosen engine can change, for {@link Advisor}. This is
   * {@link #advice} if rules or a capacity were chosen, or no one engine that takes real keys.
   */
  public Plan adviceForUser() throws SQLException {
    return Plan.underDefaultsOf(
        saved, defaults -> adviceOn(Advice.planChanges(sources, defaults, seed)));
  }

  private Plan adviceOn(CellGrid cells) {
    cells.all().forEach(HeapBudget::check);
    return new Plan("advise", this, trialCount(), cells);
  }

  /** A trace has the same keys every time. */
  private int trialCount() {
    return requireNonNullElse(trials, workloads.trace == null ? 3 : 1);
  }

  /** Refuses what would not fit the heap, and keys that an engine would not take. */
  private void check(CellGrid cells) {
    cells.all().forEach(HeapBudget::check);
    Set<Object> checked = new HashSet<>();
    for (Cell cell : cells.all()) {
      SizedWorkload workload = cell.workload();
      if (checked.add(List.of(cell.source(), workload.name(), workload.design()))) {
        cell.source().offlineTwin().ifPresent(twin -> checkKeys(twin, workload, cells));
      }
    }
  }

  private void checkKeys(ByteTwin twin, SizedWorkload workload, CellGrid cells) {
    KeyRows rows = workload.sample(seed);
    boolean nullsLow = twin.sort(rows).nullsLow();
    if (rows.nullsLow() != null && rows.nullsLow() != nullsLow) {
      cells.note(
          twin.policy()
              + " sorts nulls "
              + (nullsLow ? "first" : "last")
              + " in every index, whatever --nulls says.");
    }
  }
}
