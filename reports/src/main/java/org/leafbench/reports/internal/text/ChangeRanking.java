package org.leafbench.reports.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Churned;
import org.leafbench.reports.internal.rows.Fills;

/** Ranks what could be changed about one index by the space it saves, and puts that in words. */
public final class ChangeRanking {
  /** A change that saves less than this is not worth recommending. */
  private static final double WORTHWHILE = 0.02;

  /** A smaller difference is ranked as none, so that chance does not beat doing nothing. */
  private static final double NOISE = 0.005;

  /**
   * One change and its simulated index.
   *
   * @param words the change as advice
   * @param cost what the application would notice; empty if nothing
   */
  public record Tried(Result row, String words, String cost, boolean isNone) {}

  private ChangeRanking() {}

  /** Returns the rows best first. Only the first has an explanation. */
  public static List<Result> of(List<Tried> tried, String warning) {
    OptionalDouble today =
        tried.stream().filter(Tried::isNone).mapToDouble(ChangeRanking::size).findFirst();
    ToDoubleFunction<Tried> saved = each -> 1 - size(each) / today.orElse(1);
    List<Tried> sorted =
        tried.stream()
            .sorted(
                Comparator.comparingDouble(
                    each ->
                        Math.abs(saved.applyAsDouble(each)) < NOISE
                            ? 0
                            : -saved.applyAsDouble(each)))
            .toList();
    List<Result> ranked = new ArrayList<>();
    for (Tried each : sorted) {
      ranked.add(
          Fills.withAverage(each.row())
              .with(Columns.RANK, ranked.size() + 1L)
              .with(Columns.SPACE_SAVED, today.isPresent() ? saved.applyAsDouble(each) : null)
              .with(Columns.EXPLANATION, null));
    }
    String advice = today.isPresent() ? advice(sorted, saved) + doubt(ranked.get(0)) : "";
    ranked.set(0, ranked.get(0).with(Columns.EXPLANATION, (advice + " " + warning).strip()));
    return ranked;
  }

  /**
   * Returns the bytes for each row that the index would have at its averaged fill, or all its bytes
   * if no row is left.
   */
  private static double size(Tried tried) {
    Result row = Fills.withAverage(tried.row());
    if (!row.has(Columns.BYTES_PER_ROW)) {
      return row.get(Columns.INDEX_BYTES);
    }
    double averaged = row.get(Columns.AVERAGED_FILL);
    return row.get(Columns.BYTES_PER_ROW) * (averaged == 0 ? 1 : row.get(Columns.FILL) / averaged);
  }

  /** Names the best change and, if that costs something, the best that does not. */
  private static String advice(List<Tried> sorted, ToDoubleFunction<Tried> saved) {
    List<Tried> good =
        sorted.stream().filter(each -> saved.applyAsDouble(each) >= WORTHWHILE).toList();
    if (good.isEmpty()) {
      return "Leave the index as it is: no change would save 2% of its space.";
    }
    Tried best = good.get(0);
    String advice =
        "To save "
            + Ratios.percent(saved.applyAsDouble(best))
            + " of the space, "
            + best.words()
            + ".";
    if (best.cost().isEmpty()) {
      return advice;
    }
    return advice
        + " "
        + best.cost()
        + good.stream()
            .filter(each -> each.cost().isEmpty())
            .findFirst()
            .map(
                free ->
                    " To save "
                        + Ratios.percent(saved.applyAsDouble(free))
                        + " with the same queries and values, "
                        + free.words()
                        + ".")
            .orElse("");
  }

  /**
   * Deletes can keep a tree small however many keys go in. A count of leaves may be off by its
   * square root: by 10% for 100 leaves in one trial.
   */
  private static String doubt(Result best) {
    double saved = best.get(Columns.SPACE_SAVED);
    return Churned.hasDeletes(best)
            && saved >= WORTHWHILE
            && saved * Math.sqrt(best.get(Columns.LEAVES) * (double) best.get(Columns.TRIALS)) < 1
        ? " With so few leaves, the best saving may be chance. Raise --trials to tell."
        : "";
  }
}
