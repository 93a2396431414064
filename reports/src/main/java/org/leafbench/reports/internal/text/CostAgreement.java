package org.leafbench.reports.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Ratios;

/** Says how far a twin's cost is from its engine's, and theory's from either. */
final class CostAgreement {
  /** A wider gap is given as the two figures, with the row that has them. */
  private static final double WIDE = 0.25;

  private static final int HANDFUL = 10;

  private record Gap(Result row, double own, double other) {
    /** Where the tree itself counted nothing, the gap is a share of one page or byte. */
    double share() {
      return Math.abs(other - own) / Math.max(own, 1.0 / (double) row.get(Columns.KEYS));
    }

    /** Tells whether both figures are a handful in all, or too small to print. */
    boolean isSlight(CostFigure figure) {
      double larger = Math.max(own, other);
      return larger * (double) row.get(Columns.KEYS) < HANDFUL
          || figure.format(larger).equals(figure.format(0));
    }
  }

  private CostAgreement() {}

  /** Takes a function that says which row a sentence is about, as in "batch 8". */
  static List<String> of(List<Result> rows, Function<Result, String> name) {
    if (!rows.get(0).has(Columns.SOURCE)) {
      return List.of();
    }
    boolean measured = Fills.isMeasured(rows.get(0));
    String subject = measured ? rows.get(0).get(Columns.ENGINE) : "the simulator";
    return Stream.of(
            measured ? sentence("The twin", subject, rows, CostFigure::simulated, name) : "",
            sentence("Theory", subject, rows, CostFigure::expected, name))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private static String sentence(
      String who,
      String subject,
      List<Result> rows,
      BiFunction<CostFigure, Result, @Nullable Double> other,
      Function<Result, String> name) {
    List<String> equal = new ArrayList<>();
    List<String> close = new ArrayList<>();
    List<String> far = new ArrayList<>();
    for (CostFigure figure : CostFigure.values()) {
      List<Gap> gaps =
          rows.stream()
              .flatMap(row -> gap(row, figure.own(row), other.apply(figure, row)).stream())
              .toList();
      Gap gap = widest(gaps, figure).orElse(null);
      if (gap == null) {
        continue;
      }
      if (gap.share() == 0) {
        equal.add(figure.words());
      } else if (gap.share() <= WIDE) {
        close.add(Ratios.brief(Math.max(0.001, gap.share())) + " in " + figure.words());
      } else {
        Result row = figure == CostFigure.READS ? gap.row() : gap.row().with(Columns.CACHE, null);
        far.add(
            "%s (%s%s against %s)"
                .formatted(
                    figure.words(),
                    rows.size() > 1 ? name.apply(row) + ": " : "",
                    figure.format(gap.other()),
                    figure.format(gap.own())));
      }
    }
    List<String> clauses = new ArrayList<>();
    String object = subject;
    for (Map.Entry<String, List<String>> clause :
        List.of(
            Map.entry("equals %s in %s", equal),
            Map.entry("differs from %s by up to %s", close),
            Map.entry("is far from %s in %s", far))) {
      if (!clause.getValue().isEmpty()) {
        clauses.add(clause.getKey().formatted(object, listed(clause.getValue())));
        object = "it";
      }
    }
    return clauses.isEmpty() ? "" : who + " " + String.join(", and ", clauses) + ".";
  }

  /**
   * The ratio of two slight figures says nothing. They are passed over, but not so as to call
   * unequal figures equal.
   */
  private static Optional<Gap> widest(List<Gap> gaps, CostFigure figure) {
    if (gaps.stream().allMatch(gap -> gap.share() == 0)) {
      return gaps.stream().findFirst();
    }
    return gaps.stream()
        .filter(gap -> gap.share() > 0 && !gap.isSlight(figure))
        .max(Comparator.comparingDouble(Gap::share));
  }

  private static Optional<Gap> gap(Result row, @Nullable Double own, @Nullable Double other) {
    return own == null || other == null ? Optional.empty() : Optional.of(new Gap(row, own, other));
  }

  private static String listed(List<String> parts) {
    int last = parts.size() - 1;
    return (last == 0 ? "" : String.join(", ", parts.subList(0, last)) + " and ") + parts.get(last);
  }
}
