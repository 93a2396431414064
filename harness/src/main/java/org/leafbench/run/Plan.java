package org.leafbench.run;

import java.util.List;

/** The cells of a run and how to run them, all checked. Making a plan starts no work. */
public final class Plan {
  final List<Cell> cells;

  /** Trees in each cell; none for theory alone. */
  final int trials;

  final long seed;
  final int commitKeys;
  final int checkpoints;
  private final List<String> notes;

  Plan(Planner planner, int trials, Cells cells) {
    this.cells = List.copyOf(cells.all());
    this.notes = cells.notes();
    this.trials = trials;
    this.seed = planner.seed;
    this.commitKeys = planner.commitKeys;
    this.checkpoints = planner.checkpoints;
  }

  /** Returns the number of cells. */
  public int size() {
    return cells.size();
  }

  /** Returns what the user should know of the plan, such as cells that were left out. */
  public List<String> notes() {
    return notes;
  }
}
