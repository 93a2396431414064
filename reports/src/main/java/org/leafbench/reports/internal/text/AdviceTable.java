package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/** Ranked rules for people: a block for each workload and batch. */
public final class AdviceTable {
  private AdviceTable() {}

  public static String render(List<Result> results) {
    return cases(results).stream().map(AdviceTable::block).collect(joining("\n"));
  }

  static List<List<Result>> cases(List<Result> results) {
    return List.copyOf(
        results.stream()
            .collect(
                Collectors.groupingBy(AdviceTable::title, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  static String title(Result row) {
    return "capacity "
        + row.get(Columns.CAPACITY)
        + ", "
        + row.get(Columns.WORKLOAD)
        + " workload, batch "
        + row.get(Columns.BATCH)
        + ", "
        + TextTable.whole(row.get(Columns.KEYS))
        + " keys";
  }

  private static String block(List<Result> rows) {
    String basis =
        Stream.of(
                Map.entry(Columns.LIMIT_FILL, "the limit"),
                Map.entry(
                    Columns.AVERAGED_FILL,
                    "the simulated fill averaged over the last doubling of the keys"))
            .filter(each -> rows.stream().anyMatch(row -> row.has(each.getKey())))
            .map(Map.Entry::getValue)
            .collect(joining(", or else by "));
    return TextTable.wrap(title(rows.get(0)) + ". Ranked by " + basis + ".")
        + "\n"
        + new TextTable(rows)
            .number("rank", Columns.RANK, TextTable::whole)
            .text("policy", Columns.POLICY)
            .number("simulated", Columns.FILL, Ratios::percent)
            .number("+/-", Columns.FILL_STDERR, Ratios::points)
            .number("averaged", Columns.AVERAGED_FILL, Ratios::percent)
            .number("expected", Columns.EXPECTED_FILL, Ratios::percent)
            .number("limit", Columns.LIMIT_FILL, Ratios::percent)
            .number("bound", Columns.BOUND_FILL, Ratios::percent)
            .number("saved", Columns.SPACE_SAVED, Ratios::percent)
            .render()
        + "\n"
        + TextTable.wrap(requireNonNullElse(rows.get(0).find(Columns.EXPLANATION), ""));
  }
}
