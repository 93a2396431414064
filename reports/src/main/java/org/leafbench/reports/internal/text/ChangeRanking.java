package org.leafbench.reports.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.SpaceSaving;
import org.leafbench.workloads.internal.Words;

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

  private record Judged(Tried tried, SpaceSaving saving) {
    boolean isAdvised() {
      return saving.averaged() >= WORTHWHILE && saving.isSure();
    }

    /** A gain that may be chance ranks as none, and so below doing nothing. */
    double merit() {
      double saved = saving.averaged();
      return Math.abs(saved) < NOISE || (saved > 0 && !saving.isSure()) ? 0 : saved;
    }

    String percent() {
      return Ratios.percent(saving.averaged());
    }
  }

  private ChangeRanking() {}

  /**
   * Returns the rows best first. Only the first has an explanation.
   *
   * @param fixedPages whether the engine's pages take the same space however little they hold
   */
  public static List<Result> of(List<Tried> tried, boolean fixedPages, String warning) {
    // A shard may lack the unchanged index. Its rows are then ranked, but given no saving.
    Tried today = tried.stream().filter(Tried::isNone).findFirst().orElse(tried.get(0));
    List<Judged> sorted =
        tried.stream()
            .map(each -> new Judged(each, SpaceSaving.of(each.row(), today.row(), fixedPages)))
            .sorted(Comparator.comparingDouble(Judged::merit).reversed())
            .toList();
    List<Result> ranked = new ArrayList<>();
    for (Judged each : sorted) {
      ranked.add(
          Fills.withAverage(each.tried().row())
              .with(Columns.RANK, ranked.size() + 1L)
              .with(Columns.SPACE_SAVED, today.isNone() ? each.saving().averaged() : null)
              .with(Columns.EXPLANATION, null));
    }
    String advice = today.isNone() ? advice(sorted) + doubt(sorted) : "";
    ranked.set(0, ranked.get(0).with(Columns.EXPLANATION, (advice + " " + warning).strip()));
    return ranked;
  }

  /** Names the best change and, if that costs something, the best that does not. */
  private static String advice(List<Judged> sorted) {
    List<Judged> good = sorted.stream().filter(Judged::isAdvised).toList();
    if (good.isEmpty()) {
      return "Leave the index as it is: no change is sure to save 2% of its space.";
    }
    Tried best = good.get(0).tried();
    String advice = "To save " + good.get(0).percent() + " of the space, " + best.words() + ".";
    if (best.cost().isEmpty()) {
      return advice;
    }
    return advice
        + " "
        + best.cost()
        + good.stream()
            .filter(each -> each.tried().cost().isEmpty())
            .findFirst()
            .map(
                free ->
                    " To save "
                        + free.percent()
                        + " with the same queries and values, "
                        + free.tried().words()
                        + ".")
            .orElse("");
  }

  /** Says why a saving that the table shows was passed over. */
  private static String doubt(List<Judged> sorted) {
    List<String> names =
        sorted.stream()
            .filter(each -> each.saving().averaged() >= WORTHWHILE && !each.isAdvised())
            .map(each -> each.tried().row().get(Columns.CHANGE))
            .toList();
    return names.isEmpty()
        ? ""
        : " What "
            + Words.some(names, names.size())
            + (names.size() == 1 ? " seems" : " seem")
            + " to save may be chance or a wave of splits. More keys or trials may tell.";
  }
}
