package org.leafbench.reports.internal.text;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.ComparedDesigns;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.workloads.internal.Words;

/** Says which of several designs is smallest, and by how much. */
final class SmallestDesign {
  /** Sizes closer than this share would be printed as 0.0% apart. */
  private static final double TIE = 0.0005;

  private static final int MOST_NAMED = 4;

  private final ComparedDesigns designs;

  /** An engine that does not know its bytes is judged by its leaves. */
  private final boolean inBytes;

  private SmallestDesign(ComparedDesigns designs) {
    this.designs = designs;
    this.inBytes = designs.rows().stream().allMatch(row -> row.has(Columns.BYTES_PER_ROW));
  }

  /**
   * Returns a sentence, or one for each winner of a sweep; none if no two designs share a batch.
   */
  static List<String> among(ComparedDesigns designs) {
    SmallestDesign smallest = new SmallestDesign(designs);
    List<List<Result>> contests =
        designs.byBatch().stream()
            .filter(rows -> rows.size() > 1 && rows.stream().noneMatch(CellDeletes::leftNothing))
            .map(rows -> rows.stream().sorted(Comparator.comparingDouble(smallest::size)).toList())
            .toList();
    if (contests.size() == 1) {
      return List.of(smallest.ofOne(contests.get(0)));
    }
    return contests.stream()
        .collect(Collectors.groupingBy(smallest::winners, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(won -> smallest.ofSweep(won, won.size() == designs.byBatch().size()))
        .toList();
  }

  private String ofOne(List<Result> rows) {
    Result best = rows.get(0);
    String size =
        inBytes
            ? DesignTable.perRow(best.get(Columns.BYTES_PER_ROW)) + " bytes a row"
            : Words.whole(best.get(Columns.LEAVES)) + " leaves";
    List<Result> losers = losers(rows);
    List<Result> named =
        losers.size() > 2 ? List.of(losers.get(0), losers.get(losers.size() - 1)) : losers;
    return "In "
        + designs.subject()
        + (designs.byBatch().size() > 1 ? " at batch " + best.get(Columns.BATCH) : "")
        + ", "
        + verdict(rows)
        + ", at "
        + size
        + (named.isEmpty() ? "" : ": ")
        + named.stream()
            .map(row -> Ratios.brief(saving(best, row)) + " less than " + designs.name(row))
            .collect(Collectors.joining(" and "))
        + ".";
  }

  private String ofSweep(List<List<Result>> contests, boolean everywhere) {
    List<Result> firsts = contests.stream().map(rows -> rows.get(0)).toList();
    DoubleSummaryStatistics savings =
        contests.stream()
            .flatMap(rows -> losers(rows).stream().limit(1).map(next -> saving(rows.get(0), next)))
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    String margin =
        savings.getCount() == 0
            ? ""
            : Stream.of(savings.getMin(), savings.getMax())
                .map(Ratios::brief)
                .distinct()
                .collect(Collectors.joining(" to ", ": ", " less than the next"));
    return "In "
        + designs.subject()
        + " at "
        + (everywhere ? "every batch" : Findings.batches(firsts))
        + ", "
        + verdict(contests.get(0))
        + margin
        + ".";
  }

  private String verdict(List<Result> rows) {
    List<String> winners = winners(rows);
    if (winners.size() == rows.size()) {
      return "the designs are of one size";
    }
    return winners.size() == 1
        ? winners.get(0) + " is smallest"
        : (winners.size() == 2 ? String.join(" and ", winners) : Words.some(winners, MOST_NAMED))
            + " are smallest";
  }

  private List<String> winners(List<Result> rows) {
    return rows.stream().limit(rows.size() - losers(rows).size()).map(designs::name).toList();
  }

  private List<Result> losers(List<Result> rows) {
    return rows.stream().filter(row -> saving(rows.get(0), row) >= TIE).toList();
  }

  private double saving(Result smaller, Result larger) {
    return 1 - size(smaller) / size(larger);
  }

  private double size(Result row) {
    return inBytes
        ? row.get(Columns.BYTES_PER_ROW)
        : row.get(Columns.LEAVES) / (double) row.get(Columns.KEYS);
  }
}
