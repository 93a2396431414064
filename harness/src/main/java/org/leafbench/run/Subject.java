package org.leafbench.run;

import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.Choice;

/** What a cell puts its keys into. */
sealed interface Subject {
  /** A real engine. All the cells that share one of these share one open database. */
  record Real(Engine engine, Settings settings) implements Subject {}

  /** A split rule in the simulator, or in theory alone if the plan has no trials. */
  record Ruled(Choice policy, SplitRule rule) implements Subject {}
}
