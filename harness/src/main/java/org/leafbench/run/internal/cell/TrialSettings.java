package org.leafbench.run.internal.cell;

/**
 * How every cell of a plan is run.
 *
 * @param trials trees in each cell; none for theory alone
 */
public record TrialSettings(int trials, long seed, int commitKeys, int checkpoints) {}
