package org.leafbench.run.internal.plan;

import java.util.List;
import java.util.Map;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;

/**
 * What a plan assumes where its options are silent. Saved work goes on under the defaults that it
 * began with, so a release that changes one adds a constant here.
 */
public enum Defaults {
  TODAY,

  /** Release 60165b8: every key is a rank, twins count keys, and advice ranks the split rules. */
  RANKS;

  private static final Map.Entry<String, String> RANKS_ENTRY = Map.entry("defaults", "60165b8");

  /**
   * Tells whether results may date from {@link #RANKS}. The fingerprint cannot, since a later run
   * with {@code --key rank} has the same one. Both 60165b8 and bbf6dc4 call themselves 0.1.0; only
   * the second names each cell's key.
   */
  public static boolean mayBeOfRanks(Report saved) {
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
