package org.leafbench.reports.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.workloads.internal.Words;

/** Says in words what deletes have done to some cells. */
final class ChurnFindings {
  /** Dead entries or free pages below this share are not worth a sentence. */
  private static final double NOTABLE = 0.05;

  private ChurnFindings() {}

  /** Takes a function that opens a sentence about some rows, as in "At batch 8". */
  static List<String> of(List<Result> cells, Function<List<Result>, String> opening) {
    List<String> sentences = new ArrayList<>();
    BiConsumer<Predicate<Result>, String> say =
        (test, text) -> {
          List<Result> rows =
              cells.stream().filter(row -> row.has(Columns.DELETES)).filter(test).toList();
          if (!rows.isEmpty()) {
            sentences.add(
                rows.size() == cells.size()
                    ? Words.capitalized(text)
                    : opening.apply(rows) + ", " + text);
          }
        };
    say.accept(
        row -> !CellDeletes.hasDeletes(row) && CellDeletes.ratio(row).orElse(1) > 0,
        "no key was deleted.");
    say.accept(CellDeletes::leftNothing, "no live key is left, so the fill is 0.");
    say.accept(
        row ->
            CellDeletes.hasDeletes(row)
                && !CellDeletes.leftNothing(row)
                && Findings.isBelowHalf(row),
        "live keys take up less than half of the leaves' room.");
    say.accept(
        row -> deadShare(row) >= NOTABLE,
        most(cells, ChurnFindings::deadShare)
            + " of the entries are dead: they take room, but do not count in the fill.");
    say.accept(
        row -> freeShare(row) >= NOTABLE,
        "the file keeps free pages for later inserts: "
            + most(cells, ChurnFindings::freeShare)
            + " of its leaves and free pages together.");
    return sentences;
  }

  private static String most(List<Result> cells, ToDoubleFunction<Result> share) {
    double[] shares = cells.stream().mapToDouble(share).filter(each -> each >= NOTABLE).toArray();
    return (shares.length > 1 ? "up to " : "")
        + Ratios.brief(Arrays.stream(shares).max().orElse(0));
  }

  private static double deadShare(Result row) {
    double dead = count(row, Columns.DEAD_ENTRIES);
    return dead == 0 ? 0 : dead / (dead + count(row, Columns.LIVE_KEYS));
  }

  private static double freeShare(Result row) {
    double free = count(row, Columns.FREE_PAGES);
    return free == 0 ? 0 : free / (free + count(row, Columns.LEAVES));
  }

  private static double count(Result row, Column<Double> column) {
    return Objects.requireNonNullElse(row.find(column), 0.0);
  }
}
