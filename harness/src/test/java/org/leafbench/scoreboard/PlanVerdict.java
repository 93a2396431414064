package org.leafbench.scoreboard;

/**
 * What the plan's script did to a copy of a database. The sizes are those of its files, or of its
 * indexes where those have no file in common.
 *
 * @param promised 0 where the plan was to do nothing, and then so are the next two
 * @param gained right after the script
 * @param ended after the workload had gone on
 * @param endedAlone the same for the copy left alone
 */
record PlanVerdict(
    String trial, int steps, long promised, long gained, long ended, long endedAlone) {
  private static final double TOLERANCE = 0.05;

  boolean keptItsPromise() {
    return Math.abs(gained - promised) <= TOLERANCE * Math.abs(promised);
  }

  boolean endedSmaller() {
    return ended < endedAlone;
  }
}
