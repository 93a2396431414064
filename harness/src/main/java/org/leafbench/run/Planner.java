package org.leafbench.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.RunLengths;

/**
 * Turns options into a {@link Plan}, and refuses bad ones with a {@link BadInputException}. The
 * options are those of the command line, with the same defaults.
 */
public final class Planner {

  private static final int DEFAULT_CAPACITY = 240;

  private final Catalog catalog;
  private final EngineChoices engines;
  private List<Choice> workloads = Choice.parseList("batched");
  private List<RunLengths> batches = RunLengths.parseList("1,8,23,24,25,48,240");
  private long keys = 200_000;
  private @Nullable List<Choice> policies;
  private @Nullable List<Integer> capacities;

  private int trials = 3;
  long seed = 1;
  int commitKeys = 1000;
  int checkpoints = 20;

  public Planner(Catalog catalog) {
    this.catalog = catalog;
    this.engines = new EngineChoices(catalog);
  }

  public Planner engines(String list) {
    engines.engines = Choice.parseList(list);
    return this;
  }

  public Planner policies(String list) {
    policies = Choice.parseList(list);
    return this;
  }

  public Planner workloads(String list) {
    workloads = Choice.parseList(list);
    return this;
  }

  public Planner capacities(String list) {
    capacities =
        Counts.parseList("--capacity", list, SplitRule.MIN_CAPACITY, SplitRule.MAX_CAPACITY);
    return this;
  }

  public Planner batches(String list) {
    batches = RunLengths.parseList(list);
    return this;
  }

  public Planner keys(String count) {
    keys = Counts.parse("--keys", count, 1, 1_000_000_000_000_000L);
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

  /** Plans to insert, measure and compare. */
  public Plan run() {
    checkFlags();
    Cells cells = new Cells(workloads, batches, keys);
    engines.notes().forEach(cells::note);
    for (Choice choice : engines.engines) {
      Optional<Engine> engine = catalog.engine(choice);
      if (engine.isEmpty()) {
        addRules(cells, choice);
      } else {
        addEngine(cells, engine.get(), engines.settings(choice, engine.get()));
      }
    }
    cells.all().forEach(Heap::check);
    return new Plan(this, trials, cells);
  }

  /** Plans theory alone. */
  public Plan prediction() {
    Cells cells = new Cells(workloads, batches, keys);
    addRules(cells, null);
    cells.all().forEach(Prediction::check);
    return new Plan(this, 0, cells);
  }

  private void addRules(Cells cells, @Nullable Choice simulator) {
    boolean replay = simulator != null && wantsReplay(simulator);
    for (Choice policy : policies == null ? Choice.parseList("even") : policies) {
      for (int capacity : capacities()) {
        cells.add(
            batch ->
                new Subject.Ruled(
                    simulator, policy, catalog.rule(policy, capacity, batch), replay));
      }
    }
  }

  private static boolean wantsReplay(Choice simulator) {
    String method = simulator.options("method").getOrDefault("method", "auto");
    return Choice.parse(method)
        .among("sim method", new TreeMap<>(Map.of("auto", false, "replay", true)));
  }

  private void addEngine(Cells cells, Engine engine, Settings settings) {
    boolean anyCapacity = engine.flags().contains(Engine.Flag.CAPACITY);
    for (int capacity : anyCapacity ? capacities() : List.of(DEFAULT_CAPACITY)) {
      Subject.Real real = new Subject.Real(engine, settings.withCapacity(capacity));
      engine.check(real.settings());
      cells.add(batch -> real);
    }
  }

  private List<Integer> capacities() {
    return capacities == null ? List.of(DEFAULT_CAPACITY) : capacities;
  }

  private void checkFlags() {
    boolean simulated = engines.includeSimulator();
    if (policies != null && !simulated) {
      throw new BadInputException(
          "--policy does not apply: a real engine brings its own split rule. Add sim to --engine.");
    }
    if (capacities != null && !simulated) {
      engines.require(Engine.Flag.CAPACITY, "--capacity", "sim, ");
    }
    engines.check();
  }
}
