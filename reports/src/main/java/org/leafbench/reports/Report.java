package org.leafbench.reports;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leafbench.reports.internal.rows.ComparisonColumns;

/**
 * All that one command found.
 *
 * @param environment the command, the machine and the versions that made it
 * @param notes what else the user should know, such as what was left out
 * @param failures one line for each cell or index that failed, with the cause
 */
public record Report(
    Kind kind,
    Map<String, String> environment,
    List<Result> results,
    List<String> notes,
    List<String> failures) {
  /** What the rows are. */
  public enum Kind {
    /** Cells, from {@code run} or {@code predict}. */
    RUN,
    /** Cells, ranked. */
    ADVISE,
    /** Indexes. */
    INSPECT,
    /** Cells or indexes of two runs, in pairs. */
    COMPARE;

    /** Returns the columns that such rows can have, in the order of CSV and JSON. */
    public List<Column<?>> columns() {
      return switch (this) {
        case RUN, ADVISE -> Columns.all();
        case INSPECT -> IndexColumns.ALL;
        case COMPARE -> ComparisonColumns.ALL;
      };
    }
  }

  public Report {
    environment = Collections.unmodifiableMap(new LinkedHashMap<>(environment));
    results = List.copyOf(results);
    notes = List.copyOf(notes);
    failures = List.copyOf(failures);
  }

  /** Makes a report of cells. */
  public Report(Map<String, String> environment, List<Result> results, List<String> failures) {
    this(Kind.RUN, environment, results, List.of(), failures);
  }

  /** Returns a copy with one more entry in its environment. */
  public Report with(String name, String value) {
    Map<String, String> more = new LinkedHashMap<>(environment);
    more.put(name, value);
    return new Report(kind, more, results, notes, failures);
  }

  /** Returns a copy with other results. */
  public Report with(List<Result> others) {
    return new Report(kind, environment, others, notes, failures);
  }
}
