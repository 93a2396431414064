package org.leafbench.run.internal.cell;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.workloads.Choice;

/** Where the trees of a cell come from. */
public sealed interface TreeSource {
  /**
   * A real engine.
   *
   * @param chosen the rule that it cuts by, if it takes one
   */
  record Real(Engine engine, Settings settings, @Nullable ChosenRule chosen) implements TreeSource {
    public Real(Engine engine, Settings settings) {
      this(engine, settings, null);
    }

    /** Returns what all the cells that share one open database have in common. */
    public Real database() {
      return new Real(engine, settings);
    }
  }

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
