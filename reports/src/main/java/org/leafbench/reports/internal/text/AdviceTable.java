package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.CellVariant;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.workloads.internal.Words;

/** Ranked rules or changes for people: a block for each workload and batch. */
public final class AdviceTable {
  private AdviceTable() {}

  public static String render(List<Result> results) {
    CacheSweep sweep = new CacheSweep(results);
    return cases(sweep.folded()).stream()
            .map(rows -> block(rows) + cost(rows, sweep))
            .collect(joining("\n"))
        + FillTable.remarks(new CostFindings(sweep).notes(), List.of());
  }

  /** Each case begins with its best row. */
  static List<List<Result>> cases(List<Result> results) {
    List<List<Result>> cases = new ArrayList<>();
    for (Result row : results) {
      if (cases.isEmpty() || Long.valueOf(1).equals(row.find(Columns.RANK))) {
        cases.add(new ArrayList<>());
      }
      cases.get(cases.size() - 1).add(row);
    }
    return cases;
  }

  /** Returns the row that savings are measured against, which comes first in the plan. */
  static Result baseline(List<Result> rows) {
    return Collections.min(
        rows, Comparator.comparing(row -> requireNonNullElse(row.find(Columns.CELL), 0L)));
  }

  static String title(List<Result> rows) {
    Result row = baseline(rows);
    return (row.has(Columns.CHANGE)
            ? row.get(Columns.INDEX_KIND) + " index on " + row.get(Columns.KEY)
            : "capacity " + row.get(Columns.CAPACITY))
        + ", "
        + row.get(Columns.WORKLOAD)
        + " workload, batch "
        + row.get(Columns.BATCH)
        + CellVariant.suffix(row)
        + ", "
        + Words.whole(row.get(Columns.KEYS))
        + (row.has(Columns.CHURN) ? " inserts" : " keys");
  }

  private static String averaged(List<Result> rows) {
    return "averaged over the "
        + (CellDeletes.hasDeletes(rows.get(0))
            ? "second half of the churn"
            : "last doubling of the keys");
  }

  private static String block(List<Result> rows) {
    return (rows.get(0).has(Columns.CHANGE) ? changes(rows) : rules(rows))
        + "\n"
        + TextTable.wrap(requireNonNullElse(rows.get(0).find(Columns.EXPLANATION), ""));
  }

  private static String cost(List<Result> ranked, CacheSweep sweep) {
    boolean changes = ranked.get(0).has(Columns.CHANGE);
    return CostTable.brief(
            ranked,
            sweep,
            rows ->
                new TextTable(rows)
                    .number("rank", Columns.RANK, Words::whole)
                    .text(changes ? "change" : "policy", changes ? Columns.CHANGE : Columns.POLICY))
        + FillTable.remarks(new CostFindings(sweep).ofRanking(ranked), List.of());
  }

  private static String changes(List<Result> rows) {
    return TextTable.wrap(title(rows) + ". Simulated; ranked by the size, " + averaged(rows) + ".")
        + "\n"
        + new TextTable(rows)
            .number("rank", Columns.RANK, Words::whole)
            .text("change", Columns.CHANGE)
            .text("key", Columns.KEY)
            .number("fill", Columns.FILL, Ratios::percent)
            .number("averaged", Columns.AVERAGED_FILL, Ratios::percent)
            .number("bytes/row", Columns.BYTES_PER_ROW, DesignTable::perRow)
            .number("saved", Columns.SPACE_SAVED, Ratios::percent)
            .render();
  }

  private static String rules(List<Result> rows) {
    String basis =
        Stream.of(
                Map.entry(Columns.LIMIT_FILL, "the limit"),
                Map.entry(Columns.AVERAGED_FILL, "the simulated fill " + averaged(rows)))
            .filter(each -> rows.stream().anyMatch(row -> row.has(each.getKey())))
            .map(Map.Entry::getValue)
            .collect(joining(", or else by "));
    TextTable table =
        new TextTable(rows)
            .number("rank", Columns.RANK, Words::whole)
            .text("policy", Columns.POLICY)
            .number("simulated", Columns.FILL, Ratios::percent)
            .number("+/-", Columns.FILL_STDERR, Ratios::points)
            .number("averaged", Columns.AVERAGED_FILL, Ratios::percent)
            .number("expected", Columns.EXPECTED_FILL, Ratios::percent)
            .number("limit", Columns.LIMIT_FILL, Ratios::percent)
            .number("bound", Columns.BOUND_FILL, Ratios::percent)
            .number("saved", Columns.SPACE_SAVED, Ratios::percent);
    return TextTable.wrap(title(rows) + ". Ranked by " + basis + ".")
        + "\n"
        + ChurnTable.events(table, !"free".equals(rows.get(0).find(Columns.ON_DELETE))).render();
  }
}
