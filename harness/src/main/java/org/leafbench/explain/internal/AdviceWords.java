package org.leafbench.explain.internal;

import static java.util.stream.Collectors.joining;
import static org.leafbench.explain.internal.DiagnosisWords.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.KeyChange;

/**
 * Puts what to do into sentences.
 *
 * @param rebuild what everyone would try first
 */
record AdviceWords(Sample sample, Cause cause, Verdict verdict, Forecast rebuild, Churn churn) {
  String advice() {
    Forecast best = verdict.best();
    List<String> sentences = new ArrayList<>();
    boolean blind = cause == Cause.UNKNOWN && sample.isOrderLost();
    if (blind) {
      sentences.add(
          "Run this again with --order-by if you can: the sizes after more rows hold only if those"
              + " come in "
              + sample.index().order().words()
              + ".");
    }
    if (blind && best.cure().kind() == Cure.Kind.NONE) {
      sentences.add(
          "Until then leave it alone, since keys that land at random soon undo a rebuild.");
    } else if (best.cure().kind() == Cure.Kind.NONE) {
      sentences.add("Leave it alone.");
      sentences.add(cause == Cause.HEALTHY ? "" : "A rebuild " + effect(rebuild));
    } else {
      String words = best.cure().change().words();
      sentences.add(
          words.substring(0, 1).toUpperCase(Locale.ROOT)
              + words.substring(1)
              + ". That "
              + effect(best));
      sentences.add(best.cure().change().cost());
      if (best.cure().kind() == Cure.Kind.DIRECTION && sample.index().columns().size() == 1) {
        sentences.add("It serves the same queries, since an index can be read backwards.");
      }
      sentences.add(best.cure().kind() == Cure.Kind.REBUILD ? sample.index().sql().locks() : "");
    }
    if (cause == Cause.DEAD_ENTRIES) {
      sentences.add("Find out what holds back vacuum or purge, such as an old open transaction.");
    }
    if (churn.isNone() && (cause == Cause.DELETES || cause == Cause.DEAD_ENTRIES)) {
      sentences.add("The forecast has no more deletes; if they go on, add --churn.");
    }
    sentences.add(sample.index().advice());
    verdict.redesign().ifPresent(each -> sentences.add(redesign(each)));
    return sentences.stream().filter(each -> !each.isEmpty()).collect(joining(" "));
  }

  private String redesign(Forecast forecast) {
    KeyChange change = forecast.cure().change();
    return "To save about "
        + percent(Verdict.meanGain(forecast, verdict.none()))
        + " for good, "
        + change.words()
        + ". "
        + change.cost();
  }

  private String effect(Forecast forecast) {
    double[] gains = forecast.gains(verdict.none());
    int last = gains.length - 1;
    String later = after(forecast.points().get(last).growth());
    double bytes = verdict.none().points().get(0).bytes() * gains[0];
    if (gains[0] < Verdict.NOISE) {
      return gains[last] < Verdict.NOISE || forecast.cure().kind() == Cure.Kind.REBUILD
          ? (gains[0] < -Verdict.NOISE
              ? "would make it " + percent(-gains[0]) + " larger."
              : "would save nothing.")
          : "saves nothing at once, but " + percent(gains[last]) + later + ".";
    }
    String now =
        "would save " + percent(gains[0]) + " (" + Words.bytes(Math.round(bytes)) + ") now";
    OptionalDouble gone = forecast.gainGoneAt(verdict.none());
    if (gone.isEmpty()) {
      return now + ", and " + percent(gains[last]) + later + ".";
    }
    int worst =
        IntStream.rangeClosed(0, last).reduce(0, (low, at) -> gains[at] < gains[low] ? at : low);
    return now
        + ", but the gain is gone"
        + after(gone.getAsDouble())
        + (gains[worst] > -Verdict.NOISE
            ? "."
            : ". Its leaves then all split at about the same time, and"
                + after(forecast.points().get(worst).growth())
                + " it is "
                + percent(-gains[worst])
                + " larger than if left alone.");
  }

  private static String after(double growth) {
    return " after " + percent(growth) + " more rows";
  }
}
