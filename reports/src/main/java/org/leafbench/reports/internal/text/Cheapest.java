package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CostFigure;

/** Says whether the best of some rows for space is also the one that costs least. */
final class Cheapest {
  /** As with space, a smaller saving is not worth a word. */
  private static final double WORTHWHILE = 0.02;

  private final List<Result> rows;
  private final Function<Result, String> name;
  private final List<CostFigure> figures;

  /** Takes rows of one cache. Writes are judged by the log, where all of them have one. */
  Cheapest(List<Result> rows, Function<Result, String> name) {
    this.rows = rows;
    this.name = name;
    this.figures =
        Stream.of(inAll(CostFigure.LOG) ? CostFigure.LOG : CostFigure.WRITES, CostFigure.READS)
            .filter(figure -> rows.size() > 1 && inAll(figure))
            .toList();
  }

  /**
   * Returns a sentence, or none if the rows have no cost to compare.
   *
   * @param claim what is said of the best row, as in "Batch 8 fills best"
   */
  Optional<String> against(Result best, String claim) {
    if (figures.isEmpty()) {
      return Optional.empty();
    }
    Map<Result, List<String>> cheaper = new LinkedHashMap<>();
    for (CostFigure figure : figures) {
      Result least = Collections.min(rows, Comparator.comparingDouble(row -> cost(figure, row)));
      if (isLess(figure, least, best)) {
        cheaper
            .computeIfAbsent(least, unused -> new ArrayList<>())
            .add(contrast(figure, least, best));
      }
    }
    if (cheaper.isEmpty()) {
      return Optional.of(claim + ", and no other costs much less.");
    }
    return Optional.of(
        claim
            + (cheaper.size() == 1 ? ", but " : ", but others cost less: ")
            + cheaper.entrySet().stream()
                .map(
                    each ->
                        name.apply(each.getKey())
                            + (cheaper.size() == 1 ? " costs least, with " : " has ")
                            + String.join(", and ", each.getValue()))
                .collect(Collectors.joining("; "))
            + ".");
  }

  /** Returns a phrase on each figure in which one row costs more than another. */
  List<String> excess(Result row, Result other) {
    return figures.stream()
        .filter(figure -> isLess(figure, other, row))
        .map(figure -> contrast(figure, row, other))
        .toList();
  }

  /** Tells whether no other row costs much less in any figure. */
  boolean isLeast(Result row) {
    return rows.stream().allMatch(each -> excess(row, each).isEmpty());
  }

  /** Returns the row that costs most, by its writes if those were counted. */
  Optional<Result> dearest() {
    return figures.stream()
        .findFirst()
        .map(figure -> Collections.max(rows, Comparator.comparingDouble(row -> cost(figure, row))));
  }

  /** Figures that are printed alike are not told apart. */
  private static boolean isLess(CostFigure figure, Result low, Result high) {
    return cost(figure, low) < (1 - WORTHWHILE) * cost(figure, high)
        && !figure.format(cost(figure, low)).equals(figure.format(cost(figure, high)));
  }

  private static String contrast(CostFigure figure, Result row, Result other) {
    return figure.format(cost(figure, row))
        + " "
        + figure.words()
        + " a key against "
        + figure.format(cost(figure, other))
        + (figure == CostFigure.READS ? " at cache " + row.get(Columns.CACHE) : "");
  }

  private boolean inAll(CostFigure figure) {
    return rows.stream().allMatch(row -> figure.own(row) != null);
  }

  private static double cost(CostFigure figure, Result row) {
    return requireNonNull(figure.own(row));
  }
}
