package org.leafbench.explain.internal.advice;

import static java.util.stream.Collectors.joining;
import static org.leafbench.explain.internal.advice.DiagnosisWords.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cause.Diagnosis;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Forecast;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.KeyChange;

/**
 * Puts what to do into sentences.
 *
 * @param rebuild what everyone would try first
 */
record AdviceWords(Sample sample, Cause cause, Verdict verdict, Forecast rebuild, Churn churn) {
  /** Leaves that lose this much of their fill are on the way back to where they were. */
  private static final double RELAPSE = 0.1;

  /** An index that outgrows its rows by this factor would surprise its owner. */
  private static final double WAVE = 1.25;

  String advice() {
    Forecast best = verdict.best();
    List<String> sentences = new ArrayList<>();
    boolean blind = cause == Cause.UNKNOWN && sample.isOrderLost();
    boolean deletes = cause == Cause.DELETES || cause == Cause.DEAD_ENTRIES;
    if (blind || (deletes && sample.isOrderLost())) {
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
      sentences.add(cause == Cause.HEALTHY ? wave() : "A rebuild " + effect(rebuild));
    } else {
      sentences.addAll(cure(best));
    }
    if (cause != Cause.HEALTHY && best.cure().isInPlace() && rebuild.cure().script().isRefused()) {
      sentences.add(rebuild.cure().script().notes());
    }
    if (deletes) {
      sentences.addAll(prevention(best));
    }
    sentences.add(sample.index().advice());
    verdict.redesign().ifPresent(each -> sentences.add(redesign(each)));
    return sentences.stream().filter(each -> !each.isEmpty()).collect(joining(" "));
  }

  private List<String> cure(Forecast best) {
    Cure cure = best.cure();
    String words = cure.change().words();
    return List.of(
        words.substring(0, 1).toUpperCase(Locale.ROOT)
            + words.substring(1)
            + ". That "
            + effect(best),
        cure.sideEffect(),
        cure.script().notes());
  }

  /** Evenly filled leaves, as after a build, are healthy today and split all at once later. */
  private String wave() {
    List<Forecast.Point> points = verdict.none().points();
    double today = points.get(0).bytes();
    Forecast.Point peak =
        Collections.max(
            points, Comparator.comparingDouble(point -> point.bytes() / (1 + point.growth())));
    return Diagnosis.isSmall(sample.measured()) || peak.bytes() < WAVE * today * (1 + peak.growth())
        ? ""
        : "Expect it to grow by "
            + percent(peak.bytes() / today - 1)
            + after(peak.growth())
            + ", because its leaves will all split at about the same time.";
  }

  private List<String> prevention(Forecast best) {
    return List.of(
        cause == Cause.DEAD_ENTRIES
            ? "Find out what holds back vacuum or purge, such as an old open transaction."
            : "",
        relapse(best));
  }

  /** A cure removes what past deletes have left, and does nothing about those to come. */
  private String relapse(Forecast best) {
    if (churn.isNone()) {
      return "The forecast assumes no more deletes or updates; if they go on, add --churn.";
    }
    double first = best.points().get(0).fill();
    Forecast.Point last = best.points().get(best.points().size() - 1);
    return best.cure().isInPlace() || last.fill() > first - RELAPSE
        ? ""
        : "With these deletes the waste comes back: the leaves are down to "
            + percent(last.fill())
            + " full"
            + after(last.growth())
            + ".";
  }

  /** The gain is that over the advised cure, since most redesigns include a rebuild. */
  private String redesign(Forecast forecast) {
    KeyChange change = forecast.cure().change();
    return "The index would stay about "
        + percent(Verdict.meanGain(forecast, verdict.best()))
        + (verdict.best().equals(verdict.none()) ? " smaller" : " smaller still")
        + " if you could "
        + change.words()
        + ". "
        + forecast.cure().sideEffect();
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
    double worst = Arrays.stream(gains).min().orElseThrow();
    return now
        + ", but the gain is gone"
        + after(gone.getAsDouble())
        + (worst > -Verdict.NOISE
            ? "."
            : ", because its leaves all split at about the same time. It then gets up to "
                + percent(-worst)
                + " larger than if left alone.");
  }

  /** With deletes the table does not grow by as much as is inserted. */
  private String after(double growth) {
    return churn.isNone()
        ? " after " + percent(growth) + " more rows"
        : " after inserts of " + percent(growth) + " of today's rows";
  }
}
