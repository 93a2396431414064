package org.leafbench.run.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.RuledEngine;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.run.internal.cell.TreeSource;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/** Turns the chosen engines, rules and capacities into the tree sources of a plan's cells. */
public final class SourceChoices {
  public static final int DEFAULT_CAPACITY = 240;

  public final Registry registry;
  public final EngineChoices engines;
  public final WorkloadChoices workloads;
  public @Nullable List<Choice> policies;
  public @Nullable List<Integer> capacities;

  public SourceChoices(Registry registry, EngineChoices engines, WorkloadChoices workloads) {
    this.registry = registry;
    this.engines = engines;
    this.workloads = workloads;
  }

  /** Refuses flags that none of the sources can use. */
  public void check() {
    if (!engines.given) {
      // In memory, H2 writes and reads nothing.
      engines.engines = Choice.parseList(workloads.costs.isOn() ? "h2-file" : "h2");
    }
    boolean simulated = engines.includeSimulator();
    if (policies != null
        && !simulated
        && engines.real().stream().noneMatch(engine -> engine.ruled().isPresent())) {
      throw new BadInputException(
          "--policy does not apply: a real engine brings its own split rule. Add sim to --engine,"
              + " or one that takes a rule: "
              + String.join(", ", registry.ruledEngines())
              + ".");
    }
    if (workloads.churns.onDeletes != null && !simulated) {
      throw new BadInputException(
          "--on-delete does not apply: a real engine deletes in its own way. Add sim to --engine.");
    }
    if (capacities != null && !simulated) {
      engines.require(Engine.Flag.CAPACITY, "--capacity", "sim, ");
    }
    boolean twinned =
        simulated && policies().stream().anyMatch(policy -> registry.twinOwner(policy).isPresent());
    if (workloads.asksForValues() && engines.real().isEmpty() && !twinned) {
      throw new BadInputException(
          "--key and --index-kind do not apply to rules by count, which take ranks. Choose a SQL"
              + " --engine, or a twin with --policy "
              + String.join(", ", registry.twinNames())
              + ".");
    }
    engines.check(twinned);
  }

  public void addEngines(CellGrid cells) {
    for (Choice choice : engines.engines) {
      Optional<CapableEngine> engine = registry.engine(choice);
      if (engine.isEmpty()) {
        policies().forEach(policy -> addSimulated(cells, choice, policy));
      } else {
        addEngine(cells, engine.get(), engines.settings(choice, engine.get()));
      }
    }
  }

  public void addTheory(CellGrid cells) {
    policies().forEach(policy -> addRule(cells, null, policy));
  }

  public List<Integer> capacities() {
    return capacities == null ? List.of(DEFAULT_CAPACITY) : capacities;
  }

  public List<DeleteRule> onDeletes() {
    return Objects.requireNonNullElse(workloads.churns.onDeletes, List.of(DeleteRule.FREE));
  }

  private List<Choice> policies() {
    return policies == null ? Choice.parseList("even") : policies;
  }

  /**
   * A twin counts keys if it is given a capacity, a rule for deletes, or plain ranks that are only
   * inserted. Otherwise it counts bytes.
   */
  private void addSimulated(CellGrid cells, Choice simulator, Choice policy) {
    TypedEngine owner = registry.twinOwner(policy).orElse(null);
    boolean saysBytes =
        workloads.namesAKey() || (engines.rowBytes != null && cells.defaults != Defaults.RANKS);
    boolean mayCount = registry.hasRule(policy) && !saysBytes;
    if (owner == null || (mayCount && (capacities != null || workloads.churns.onDeletes != null))) {
      addRule(cells, simulator, policy);
      return;
    }
    if (capacities != null
        && policies().stream().allMatch(each -> registry.twinOwner(each).isPresent())) {
      if (countsKeysBesideAnEngine(policy)) {
        addRule(cells, simulator, policy);
        return;
      }
      throw new BadInputException(
          "--capacity does not apply: the twin "
              + policy
              + " works it out from the key. Leave it out.");
    }
    Settings settings = engines.offline(policy);
    owner.check(settings);
    TreeSource twinned =
        new TreeSource.Twinned(simulator, policy, owner.twin(settings), settings.rowBytes());
    cells.add(
        cells.typed(),
        each ->
            mayCount && each.design().isRank() && each.churn().isNone()
                ? ruled(simulator, policy, DEFAULT_CAPACITY, each.batch(), DeleteRule.FREE)
                : twinned);
  }

  /** Beside a real engine, --row-bytes and --key rank may be meant for that engine alone. */
  private boolean countsKeysBesideAnEngine(Choice policy) {
    return registry.hasRule(policy) && !workloads.asksForValues() && !engines.real().isEmpty();
  }

  private void addRule(CellGrid cells, @Nullable Choice simulator, Choice policy) {
    if (workloads.asksForValues()) {
      cells.note(policy + " is a rule by count, so it takes the keys as ranks and ignores --key.");
    }
    for (int capacity : capacities()) {
      for (DeleteRule onDelete : onDeletes()) {
        // Without deletes, the rules for them are all the same.
        cells.add(
            cells.ranked().stream()
                .filter(each -> !each.churn().isNone() || onDelete.equals(onDeletes().get(0)))
                .toList(),
            each -> ruled(simulator, policy, capacity, each.batch(), onDelete));
      }
    }
  }

  private TreeSource ruled(
      @Nullable Choice simulator,
      Choice policy,
      int capacity,
      RunLengths batch,
      DeleteRule onDelete) {
    return new TreeSource.Ruled(
        simulator,
        policy,
        registry.rule(policy, capacity, batch),
        simulator != null && wantsReplay(simulator),
        onDelete);
  }

  private static boolean wantsReplay(Choice simulator) {
    String method = simulator.options("method").getOrDefault("method", "auto");
    return Choice.parse(method)
        .among("sim method", new TreeMap<>(Map.of("auto", false, "replay", true)));
  }

  private void addEngine(CellGrid cells, CapableEngine engine, Settings settings) {
    engine.requireLibraries();
    RuledEngine ruled = engine.ruled().orElse(null);
    if (engine.typed().isEmpty()) {
      checkRanksAreEnough(cells, engine);
    }
    boolean anyCapacity = engine.flags().contains(Engine.Flag.CAPACITY);
    for (int capacity : anyCapacity ? capacities() : List.of(DEFAULT_CAPACITY)) {
      TreeSource.Real real = new TreeSource.Real(engine, settings.withCapacity(capacity));
      engine.check(real.settings());
      if (ruled != null) {
        policies()
            .forEach(
                policy ->
                    cells.add(cells.typed(), each -> under(policy, ruled, real.settings(), each)));
      } else if (engine.typed().isPresent()) {
        cells.add(cells.typed(), each -> real);
      } else {
        cells.add(batch -> real);
      }
    }
  }

  private TreeSource under(
      Choice policy, RuledEngine engine, Settings settings, SizedWorkload workload) {
    int capacity = engine.capacity(settings, () -> workload.sample(0));
    SplitRule rule = registry.rule(policy, capacity, workload.batch());
    return new TreeSource.Real(
        engine, settings, ChosenRule.atOverflow(settings.choice(), policy, rule, workload.batch()));
  }

  private void checkRanksAreEnough(CellGrid cells, CapableEngine engine) {
    if (!engine.takesDeletes()
        && cells.ranked().stream().anyMatch(each -> !each.churn().isNone())) {
      throw new BadInputException(
          "The engine "
              + engine.name()
              + " takes only inserts, not deletes. Leave out --churn and --operations, or choose"
              + " another --engine.");
    }
    if (workloads.asksForValues()) {
      throw new BadInputException(
          "The engine "
              + engine.name()
              + " takes only ranks, not typed keys. Leave out --key and --index-kind, or choose"
              + " another --engine.");
    }
    if (cells.typed().stream().anyMatch(each -> !each.design().isRank())) {
      cells.note(
          "caution: "
              + engine.name()
              + " gets these keys as ranks, in one unique integer column. An index on their real"
              + " values can be far fuller or emptier.");
    }
  }
}
