package org.leafbench.run.internal.plan;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Columns;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.run.Plan;
import org.leafbench.workloads.BadInputException;

/**
 * What a plan assumes where its options are silent. Saved work goes on under the defaults that it
 * began with, so a release that changes one adds a constant here.
 */
public enum Defaults {
  TODAY,

  /** Release 60165b8: every key is a rank, twins count keys, and advice ranks the split rules. */
  RANKS;

  private static final Map.Entry<String, String> RANKS_ENTRY = Map.entry("defaults", "60165b8");

  /** Makes the plan of one set of options. */
  public interface Planning<E extends Exception> {
    Plan under(Defaults defaults) throws E;
  }

  /** Returns today's plan, unless the same options gave the saved one under older defaults. */
  public static <E extends Exception> Plan plan(@Nullable Report saved, Planning<E> planning)
      throws E {
    if (saved == null || !mayBeOfRanks(saved)) {
      return planning.under(TODAY);
    }
    for (Defaults defaults : List.of(TODAY, RANKS)) {
      try {
        Plan plan = planning.under(defaults);
        if (plan.part().plan().equals(PlanPart.of(saved).plan())) {
          return plan;
        }
      } catch (BadInputException refused) {
        // An engine may refuse a trace's values and take its ranks. Other faults come again below.
      }
    }
    return planning.under(TODAY);
  }

  /**
   * A later run with {@code --key rank} has the same plan, but leaving that flag out asks for other
   * work. Both 60165b8 and bbf6dc4 call themselves 0.1.0; only the second names each cell's key.
   */
  private static boolean mayBeOfRanks(Report saved) {
    return saved.environment().entrySet().contains(RANKS_ENTRY)
        || (saved.results().isEmpty() && "0.1.0".equals(saved.environment().get("leafbench")))
        || saved.results().stream().anyMatch(cell -> cell.find(Columns.KEY) == null);
  }

  /** Returns what a report's environment says of these defaults. */
  public Map<String, String> describe() {
    return this == TODAY ? Map.of() : Map.ofEntries(RANKS_ENTRY);
  }

  List<String> notes() {
    return this == TODAY
        ? List.of()
        : List.of(
            "this work began under the defaults of release 60165b8 and keeps them: keys are ranks,"
                + " twins count keys, and advise ranks split rules. --overwrite starts again under"
                + " today's.");
  }
}
