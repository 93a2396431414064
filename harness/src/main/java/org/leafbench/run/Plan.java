package org.leafbench.run;

import java.util.List;
import org.leafbench.reports.PlanPart;
import org.leafbench.run.internal.Fingerprint;

/** The cells of a run and how to run them, all checked. Making a plan starts no work. */
public final class Plan {
  /** All of them, whatever the shard. */
  final List<Cell> cells;

  /** Trees in each cell; none for theory alone. */
  final int trials;

  final long seed;
  final int commitKeys;
  final int checkpoints;
  private final List<String> notes;
  private final PlanPart part;

  Plan(String purpose, Planner planner, int trials, CellGrid cells) {
    this.cells = List.copyOf(cells.all());
    this.notes = cells.notes();
    this.trials = trials;
    this.seed = planner.seed;
    this.commitKeys = planner.commitKeys;
    this.checkpoints = planner.checkpoints;
    Fingerprint whole = new Fingerprint().add(purpose, trials, seed, commitKeys, checkpoints);
    this.cells.forEach(cell -> cell.addTo(whole));
    this.part = new PlanPart(whole.finish(), this.cells.size(), planner.shard, planner.shards);
  }

  /** Returns the number of cells to run: all, or those of one shard. */
  public int size() {
    return part.cells().size();
  }

  /** Tells whether any cell inserts into a database. */
  public boolean hasRealEngine() {
    return cells.stream().anyMatch(cell -> cell.source() instanceof TreeSource.Real);
  }

  /** Returns what tells this work from any other. */
  public PlanPart part() {
    return part;
  }

  /** Returns what the user should know of the plan, such as cells that were left out. */
  public List<String> notes() {
    return notes;
  }
}
