package org.leafbench.run.internal.plan;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.Addresses;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.policy.Policy;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/** The engines and split rules on a class path, and what planning asks about them. */
public final class Registry {
  /** The name under which {@code --engine} offers the simulator. */
  public static final String SIMULATOR = "sim";

  /** Other usual spellings of the built-in engines. */
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "postgresql", "postgres",
          "pg", "postgres",
          "pgsql", "postgres",
          "psql", "postgres",
          "sqlite3", "sqlite",
          "maria", "mariadb",
          "h2-mem", "h2",
          "simulator", SIMULATOR);

  private final Map<String, CapableEngine> engines = new LinkedHashMap<>();
  private final Map<String, Policies.Maker> policies = Policies.builtIn();

  /** Holds the built-in rules, and whatever {@link ServiceLoader} finds with the given loader. */
  public Registry(ClassLoader loader) {

    for (Policy policy : ServiceLoader.load(Policy.class, loader)) {
      register(policies, policy.name(), policy::rule);
    }
    for (Engine engine : ServiceLoader.load(Engine.class, loader)) {
      register(engines, engine.name(), CapableEngine.of(engine));
    }
  }

  /** Returns the rule that {@code --policy} would choose. */
  public SplitRule rule(Choice choice, int capacity, RunLengths batch) {
    return choice.among("policy", policies).rule(choice, capacity, batch);
  }

  /** Returns the engine that {@code --engine} would choose, or nothing for the simulator. */
  public Optional<CapableEngine> engine(Choice choice) {
    Map<String, Optional<CapableEngine>> known = new LinkedHashMap<>();
    engines.forEach((name, engine) -> known.put(name, Optional.of(engine)));
    known.put(SIMULATOR, Optional.empty());
    return canonical(choice).among("engine", known);
  }

  /** Gives an engine the name that results and plans record. A plug-in keeps any name it has. */
  public Choice canonical(Choice engine) {
    String name = engine.name();
    return engines.containsKey(name)
        ? engine
        : new Choice(SPELLINGS.getOrDefault(name, name), engine.argument());
  }

  /** Returns the number of engines and rules. */
  public int size() {
    return engines.size() + policies.size();
  }

  public JdbcUrl locate(String address) {
    return locate(address, List.copyOf(engines.values()));
  }

  /** Where two engines take an address, gives it to a preferred one. */
  public JdbcUrl locate(String address, List<CapableEngine> preferred) {
    String text = address.strip();
    List<Engine> all = List.copyOf(engines.values());
    return Addresses.locate(text, List.copyOf(preferred), System.getenv())
        .or(() -> Addresses.locate(text, all, System.getenv()))
        .orElseThrow(() -> Addresses.unknown(text, all));
  }

  /** Returns the engine that takes a URL. */
  public CapableEngine engineFor(JdbcUrl url) {
    return engines.values().stream()
        .filter(engine -> engine.urlPrefix().filter(url.toString()::startsWith).isPresent())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "No engine takes --url "
                        + JdbcUrl.hidePasswords(url.toString())
                        + ". It must begin with one of: "
                        + engines.values().stream()
                            .flatMap(engine -> engine.urlPrefix().stream())
                            .collect(joining(" "))));
  }

  boolean hasRule(Choice policy) {
    return policies.containsKey(policy.name());
  }

  /** Returns the engine whose twin {@code --policy} names. */
  Optional<TypedEngine> twinOwner(Choice policy) {
    return typedEngines().filter(engine -> engine.twinName().equals(policy.name())).findFirst();
  }

  List<String> twinNames() {
    return typedEngines().map(TypedEngine::twinName).distinct().toList();
  }

  private Stream<TypedEngine> typedEngines() {
    return engines.values().stream().flatMap(engine -> engine.typed().stream());
  }

  List<String> ruledEngines() {
    return engines.values().stream()
        .filter(engine -> engine.ruled().isPresent())
        .map(Engine::name)
        .toList();
  }

  List<String> enginesWith(Engine.Flag flag) {
    return engines.values().stream()
        .filter(engine -> engine.flags().contains(flag))
        .map(Engine::name)
        .toList();
  }

  private static <T> void register(Map<String, T> known, String name, T value) {
    if (name.equals(SIMULATOR) || known.putIfAbsent(name, value) != null) {
      throw new BadInputException(
          "A plug-in takes the name '" + name + "', which is in use. Rename it or leave it out.");
    }
  }
}
