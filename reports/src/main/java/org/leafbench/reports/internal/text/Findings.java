package org.leafbench.reports.internal.text;

import static org.leafbench.reports.Columns.BATCH;
import static org.leafbench.reports.Columns.EXPECTED_FILL;
import static org.leafbench.reports.Columns.FILL;
import static org.leafbench.reports.Columns.LEAVES;
import static org.leafbench.reports.Columns.LIMIT_FILL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Cliff;
import org.leafbench.reports.internal.rows.ComparedDesigns;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/**
 * Says in words what stands out in a series, or among compared designs. Every sentence is worked
 * out from its figures.
 */
public final class Findings {
  /** A gap between the expected fill and the limit that is worth explaining. */
  private static final double WAVE = 0.01;

  private static final int MOST_NAMED = 6;

  private final Series series;
  private final List<Result> cells;

  /** Says which rows a sentence is about, as in "at batch 8" or "for uuid4". */
  private final Function<List<Result>, String> place;

  private final List<String> sentences = new ArrayList<>();

  private Findings(Series series, List<Result> cells, Function<List<Result>, String> place) {
    this.series = series;
    this.cells = cells;
    this.place = place;
  }

  public static List<String> of(Series series) {
    List<Column<String>> varying =
        Stream.of(Columns.CHURN, Columns.ON_DELETE).filter(series::differIn).toList();
    if (varying.isEmpty()) {
      return new Findings(series, series.rows(), rows -> "at " + batches(rows)).all();
    }
    Function<Result, String> name =
        row ->
            varying.stream()
                .map(
                    column -> (column == Columns.ON_DELETE ? "--on-delete " : "") + row.get(column))
                .collect(Collectors.joining(" with "));
    return new Findings(series, series.rows(), place("under ", name, series.differIn(BATCH))).all();
  }

  static List<String> of(ComparedDesigns designs) {
    return new Findings(
            designs.first(),
            designs.rows(),
            place("for ", designs::name, designs.byBatch().size() > 1))
        .all();
  }

  /** Lists rows by name, each with its batches if the table has several. */
  private static Function<List<Result>, String> place(
      String preposition, Function<Result, String> name, boolean sweep) {
    return rows -> {
      Map<String, List<Result>> named =
          rows.stream()
              .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
      List<String> names =
          named.entrySet().stream()
              .map(each -> each.getKey() + (sweep ? " (" + batches(each.getValue()) + ")" : ""))
              .toList();
      return preposition
          + (names.size() == 2 ? String.join(" and ", names) : Words.some(names, MOST_NAMED));
    };
  }

  private List<String> all() {
    // An engine's explanations for different keys share sentences.
    where(row -> row.has(Columns.EXPLANATION)).stream()
        .flatMap(row -> Stream.of(row.get(Columns.EXPLANATION).split("(?<=\\.) ")))
        .distinct()
        .forEach(sentences::add);
    sentences.addAll(Agreement.of(series, cells, place));
    cliffs();
    belowHalf();
    sentences.addAll(ChurnFindings.of(cells, this::opening));
    waves(false, "leaves fill and split in waves.");
    waves(true, "that takes more operations.");
    return sentences;
  }

  private void cliffs() {
    List<Result> rows = where(Cliff::isAt);
    if (!rows.isEmpty()) {
      sentences.add(
          opening(rows)
              + " the fill sits on the 50% cliff: each batch overflows a half-full leaf and leaves"
              + " half-full ones.");
    }
  }

  private void belowHalf() {
    List<Result> rows = where(row -> isBelowHalf(row) && !CellDeletes.hasDeletes(row));
    if (!rows.isEmpty()) {
      sentences.add(
          opening(rows)
              + " leaves are less than half full, which "
              + (rows.stream().allMatch(row -> row.has(Columns.CAPACITY))
                  ? "only uneven splits can cause."
                  : "takes uneven splits, or entries so wide that few fit a leaf."));
    }
  }

  static boolean isBelowHalf(Result row) {
    return row.has(FILL) && row.get(FILL) < 0.49 && row.get(LEAVES) >= 100;
  }

  private void waves(boolean deletes, String reason) {
    List<Result> rows =
        where(
            row ->
                CellDeletes.hasDeletes(row) == deletes
                    && row.has(LIMIT_FILL)
                    && row.has(EXPECTED_FILL)
                    && Math.abs(row.get(LIMIT_FILL) - row.get(EXPECTED_FILL)) > WAVE);
    if (!rows.isEmpty()) {
      sentences.add(
          opening(rows)
              + (deletes ? " the tree" : " a tree of this size")
              + " has not settled at its limit: "
              + reason);
    }
  }

  private List<Result> where(Predicate<Result> test) {
    return cells.stream().filter(test).toList();
  }

  private String opening(List<Result> rows) {
    return Words.capitalized(place.apply(rows));
  }

  static String batches(List<Result> rows) {
    return (rows.size() == 1 ? "batch " : "batches ")
        + Words.some(rows.stream().map(row -> row.get(BATCH)).toList(), MOST_NAMED);
  }
}
