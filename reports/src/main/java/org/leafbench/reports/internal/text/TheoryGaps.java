package org.leafbench.reports.internal.text;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/**
 * Says why theory is empty in a run with typed keys or deletes: each reason once, however many rows
 * share it.
 */
final class TheoryGaps {
  private static final int MOST_NAMED = 4;

  private TheoryGaps() {}

  static List<String> reasons(List<Series> all) {
    if (all.stream()
        .map(Series::first)
        .noneMatch(row -> Design.isTyped(row) || row.has(Columns.CHURN))) {
      return List.of();
    }
    List<String> names = Series.names(all);
    Map<String, Set<String>> lacking = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      for (Result row : all.get(i).rows()) {
        if (row.has(Columns.WHY_NO_THEORY)) {
          lacking
              .computeIfAbsent(row.get(Columns.WHY_NO_THEORY), unused -> new LinkedHashSet<>())
              .add(names.get(i));
        }
      }
    }
    boolean none =
        all.stream()
            .flatMap(series -> series.rows().stream())
            .noneMatch(row -> row.has(Columns.EXPECTED_FILL));
    if (none && lacking.size() == 1) {
      return List.of("There is no expected fill. " + lacking.keySet().iterator().next());
    }
    // A name may have commas of its own.
    return lacking.entrySet().stream()
        .map(
            each ->
                "There is no expected fill for "
                    + Words.some(each.getValue(), "; ", MOST_NAMED)
                    + ". "
                    + each.getKey())
        .toList();
  }
}
