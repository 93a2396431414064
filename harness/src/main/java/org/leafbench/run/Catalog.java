package org.leafbench.run;

import java.util.Optional;
import java.util.ServiceLoader;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.policy.SplitRule;
import org.leafbench.run.internal.plan.Registry;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/** The engines and split rules that can be chosen by name. */
public final class Catalog {
  final Registry registry;

  /** Holds the built-in rules, and whatever {@link ServiceLoader} finds with the given loader. */
  public Catalog(ClassLoader loader) {

    registry = new Registry(loader);
  }

  /** Returns the catalog of leafbench's own class path. */
  public static Catalog standard() {
    return new Catalog(Catalog.class.getClassLoader());
  }

  /** Returns the rule that {@code --policy} would choose. */
  public SplitRule rule(Choice choice, int capacity, RunLengths batch) {
    return registry.rule(choice, capacity, batch);
  }

  /** Returns the engine that {@code --engine} would choose, or nothing for the simulator. */
  public Optional<Engine> engine(Choice choice) {
    return registry.engine(choice).map(CapableEngine::unwrapped);
  }

  /** Returns the number of engines and rules. */
  public int size() {
    return registry.size();
  }

  /**
   * Reads an address as the command line does: a JDBC URL, a server as its own client takes it, or
   * a file. The environment and the clients' settings fill in what it lacks.
   */
  public JdbcUrl locate(String address) {
    return registry.locate(address);
  }

  /** Returns the engine that takes a URL. */
  public Engine engineFor(JdbcUrl url) {
    return registry.engineFor(url).unwrapped();
  }
}
