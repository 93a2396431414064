package org.leafbench.policy.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.leafbench.policy.InnoDb;
import org.leafbench.policy.Policy;
import org.leafbench.policy.Postgres;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.Sqlite;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/** The rules by count that imitate an engine, under the names that {@code --policy} takes. */
public final class TwinRules {
  /** In the order in which advice tries them, which is part of a saved plan's fingerprint. */
  public static final List<Policy> ALL =
      List.of(
          new Named(
              "postgres",
              (choice, capacity) -> new Postgres(capacity, Postgres.fillFactorOf(choice))),
          plain("innodb", InnoDb::new),
          plain("sqlite", Sqlite::new));

  private record Named(String name, BiFunction<Choice, Integer, SplitRule> maker)
      implements Policy {
    @Override
    public SplitRule rule(Choice choice, int capacity, RunLengths batch) {
      return maker.apply(choice, capacity);
    }
  }

  private TwinRules() {}

  private static Policy plain(String name, IntFunction<SplitRule> maker) {
    return new Named(
        name,
        (choice, capacity) -> {
          choice.options();
          return maker.apply(capacity);
        });
  }
}
