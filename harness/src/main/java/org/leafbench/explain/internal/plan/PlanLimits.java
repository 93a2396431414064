package org.leafbench.explain.internal.plan;

import org.jspecify.annotations.Nullable;

/**
 * What the user asks of a plan.
 *
 * @param top the most indexes that are explained
 * @param leastGain the smallest gain that is worth a step, if the user has named one
 * @param always whether one index that was asked for by name gets a plan too
 */
public record PlanLimits(int top, @Nullable Long leastGain, boolean always) {
  /** So many explanations take about a minute, and more steps would not be read. */
  public static final int TOP = 20;

  public static final PlanLimits DEFAULT = new PlanLimits(TOP, null, false);
}
