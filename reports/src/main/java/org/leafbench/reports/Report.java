package org.leafbench.reports;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that one command found.
 *
 * @param environment the command, the machine and the versions that made it
 * @param failures one line for each cell that failed, with the cause
 */
public record Report(Map<String, String> environment, List<Result> results, List<String> failures) {
  public Report {
    environment = Collections.unmodifiableMap(new LinkedHashMap<>(environment));
    results = List.copyOf(results);
    failures = List.copyOf(failures);
  }

  List<Column<?>> columns() {
    return Columns.all();
  }
}
