package org.leafbench.run;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.Choice;

/** What a cell puts its keys into. */
sealed interface Subject {
  /** A real engine. All the cells that share one of these share one open database. */
  record Real(Engine engine, Settings settings) implements Subject {}

  /**
   * A split rule in the simulator, or in theory alone.
   *
   * @param engine the simulator as it was chosen; null for theory alone
   * @param replay whether real keys are wanted even where sampling would do
   */
  record Ruled(@Nullable Choice engine, Choice policy, SplitRule rule, boolean replay)
      implements Subject {}
}
