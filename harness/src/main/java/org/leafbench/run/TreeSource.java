package org.leafbench.run;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.ByteTwin;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.workloads.Choice;

/** Where the trees of a cell come from. */
sealed interface TreeSource {
  /** A real engine. All the cells that share one of these share one open database. */
  record Real(Engine engine, Settings settings) implements TreeSource {}

  /** An engine's twin by bytes, with no database. */
  record Twinned(Choice engine, Choice policy, ByteTwin twin, int rowBytes) implements TreeSource {}

  /**
   * A split rule in the simulator, or in theory alone.
   *
   * @param engine the simulator as it was chosen; null for theory alone
   * @param replay whether real keys are wanted even where sampling would do
   */
  record Ruled(
      @Nullable Choice engine, Choice policy, SplitRule rule, boolean replay, DeleteRule onDelete)
      implements TreeSource {}
}
