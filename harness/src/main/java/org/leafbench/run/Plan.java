package org.leafbench.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.internal.Fingerprint;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.run.internal.cell.Cell;
import org.leafbench.run.internal.cell.TrialSettings;
import org.leafbench.run.internal.plan.CellGrid;
import org.leafbench.run.internal.plan.Defaults;
import org.leafbench.workloads.BadInputException;

/** The cells of a run and how to run them, all checked. Making a plan starts no work. */
public final class Plan {
  /** All of them, whatever the shard. */
  final List<Cell> cells;

  final TrialSettings settings;
  final Defaults defaults;
  private final Planner planner;
  private final List<String> notes;
  private final PlanPart part;
  private final boolean isRun;

  Plan(String purpose, Planner planner, int trials, CellGrid cells) {
    this.cells = List.copyOf(cells.all());
    this.notes = cells.notes();
    this.defaults = cells.defaults;
    this.planner = planner;
    this.isRun = purpose.equals("run");
    this.settings =
        new TrialSettings(trials, planner.seed, planner.commitKeys, planner.checkpoints);
    Fingerprint whole =
        new Fingerprint()
            .add(purpose, trials, settings.seed(), settings.commitKeys(), settings.checkpoints());
    this.cells.forEach(cell -> cell.addTo(whole));
    this.part = new PlanPart(whole.finish(), this.cells.size(), planner.shard, planner.shards);
  }

  /** Makes the plan of one set of options. */
  interface Planning<E extends Exception> {
    Plan under(Defaults defaults) throws E;
  }

  /** Returns today's plan, unless the same options gave the saved one under older defaults. */
  static <E extends Exception> Plan underDefaultsOf(@Nullable Report saved, Planning<E> planning)
      throws E {
    if (saved == null || !Defaults.mayBeOfRanks(saved)) {
      return planning.under(Defaults.TODAY);
    }
    for (Defaults defaults : List.of(Defaults.TODAY, Defaults.RANKS)) {
      try {
        Plan plan = planning.under(defaults);
        if (plan.part().plan().equals(PlanPart.of(saved).plan())) {
          return plan;
        }
      } catch (BadInputException refused) {
        // An engine may refuse a trace's values and take its ranks. Any other fault is thrown again
        // below.
      }
    }
    return planning.under(Defaults.TODAY);
  }

  /** Returns the plan that saved results belong to: this, or its run under older defaults. */
  Plan continuing(Report saved) {
    PlanPart wanted = PlanPart.of(saved);
    if (wanted.equals(part)) {
      return this;
    }
    if (isRun && wanted.cells().equals(part.cells())) {
      Plan older = underDefaultsOf(saved, planner::run);
      if (wanted.equals(older.part)) {
        return older;
      }
    }
    throw new IllegalArgumentException("The report is of another plan.");
  }

  /** Returns the number of cells to run: all, or those of one shard. */
  public int size() {
    return part.cells().size();
  }

  /** Tells whether any cell inserts into a database. */
  public boolean hasRealEngine() {
    return cells.stream().anyMatch(cell -> cell.source().database().isPresent());
  }

  /** Returns the work's fingerprint, by which saved results are recognised. */
  public PlanPart part() {
    return part;
  }

  /** Returns what the user should know of the plan, such as cells that were left out. */
  public List<String> notes() {
    return notes;
  }
}
