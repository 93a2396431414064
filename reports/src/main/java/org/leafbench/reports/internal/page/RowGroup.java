package org.leafbench.reports.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Series;

/**
 * Rows that the page shows under one name: a series of cells, one index, or one cure.
 *
 * @param first the place of its first row in the page's table
 */
public record RowGroup(String name, int first, List<Result> rows) {
  /** Takes the name and the rows of each group. */
  public static List<RowGroup> of(List<Map.Entry<String, List<Result>>> named) {
    List<RowGroup> groups = new ArrayList<>();
    int next = 0;
    for (Map.Entry<String, List<Result>> group : named) {
      groups.add(new RowGroup(group.getKey(), next, group.getValue()));
      next += group.getValue().size();
    }
    return groups;
  }

  /** Returns a group for each series, under the name in the same place. */
  public static List<RowGroup> named(List<String> names, List<Series> all) {
    return of(
        IntStream.range(0, all.size())
            .mapToObj(i -> Map.entry(names.get(i), all.get(i).rows()))
            .toList());
  }

  static List<Result> rowsOf(List<RowGroup> groups) {
    return groups.stream().flatMap(group -> group.rows().stream()).toList();
  }
}
