package org.leafbench.explain.internal.advice;

import static java.util.stream.Collectors.joining;
import static org.leafbench.explain.internal.advice.Phrases.percent;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cause.Diagnosis;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Forecast;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.workloads.internal.Words;

/** Puts what to do into sentences. */
record AdviceWords(Sample sample, Cause cause, Traffic traffic, Verdict verdict) {
  String advice() {
    Activity activity = sample.reading().activity();
    if (activity.holder() != null) {
      return obstacle();
    }
    return Words.sentences(
        Stream.of(
            verdict.best().equals(verdict.none()) ? leaveAlone() : cure(verdict.best()),
            deadEntries(activity),
            sample.index().advice(),
            new RedesignWords(sample, verdict).sentences(),
            verdict.redesigns().stream().map(each -> proviso(each.cure())).collect(joining())));
  }

  /** Says what must be dealt with before any cure can work, or nothing. */
  String obstacle() {
    String holder = sample.reading().activity().holder();
    return holder == null
        ? ""
        : "First deal with "
            + holder
            + ". Until it is gone, a rebuild would wait for it or keep the dead entries. Then ask"
            + " again.";
  }

  /**
   * Why no cure is advised.
   *
   * @param condition what qualifies "leave it alone"
   * @param brief the same as a sentence of its own
   */
  private record Reason(String condition, String brief, String sentences) {
    Reason(String sentences) {
      this("", "", sentences);
    }
  }

  private String leaveAlone() {
    Reason reason = reason();
    return Words.sentences(
        Stream.of("Leave it alone" + reason.condition() + ".", reason.sentences()));
  }

  /** Gives the reason alone, for a list of what to leave alone. */
  String whyNot() {
    if (!obstacle().isEmpty()) {
      return "No cure works while old rows are held back.";
    }
    if (cause == Cause.HEALTHY) {
      return "A rebuild " + effect(verdict.rebuild());
    }
    boolean vacuums =
        verdict.redesigns().stream()
            .anyMatch(each -> each.cure().kind() == Cure.Kind.UNTIMED_AUTOVACUUM);
    Reason reason = reason();
    return Words.sentences(
        Stream.of(
            reason.brief(),
            reason.sentences(),
            vacuums ? "Sooner vacuums may help; --observe tells." : ""));
  }

  private Reason reason() {
    Outcome rebuild = verdict.rebuild();
    Forecast steadiest = rebuild.steadiest();
    if (cause == Cause.HEALTHY) {
      return new Reason(wave());
    }
    String effect = "A rebuild " + effect(rebuild);
    if (rebuild.cure().script().isRefused()) {
      return new Reason(effect + " " + rebuild.cure().script().notes());
    }
    if (traffic.kind() == TrafficKind.UNKNOWN
        && rebuild.main().worth(verdict.none().main()) > Thresholds.REBUILD_PRICE
        && !sample.isOrderLost()) {
      return new Reason(
          ", unless you know that it is growing",
          "It is not known whether it grows.",
          effect + " To find out, add --observe 10m; --traffic growing gives the SQL.");
    }
    if (cause == Cause.UNKNOWN && sample.isOrderLost()) {
      return new Reason(
          " until the order of its inserts is known, since some orders soon undo a rebuild",
          "The order of its inserts is not known.",
          "In " + sample.order().words() + ", a rebuild " + effect(rebuild));
    }
    boolean working =
        traffic.kind() == TrafficKind.STEADY
            && steadiest.settledBytes().isPresent()
            && !steadiest.gainLasts(verdict.none().steadiest());
    return working
        ? new Reason(": this is its working size", "This is its working size.", effect)
        : new Reason(effect);
  }

  private String cure(Outcome best) {
    Cure cure = best.cure();
    return Words.sentences(
        Stream.of(
            Words.capitalized(cure.change().words()) + ". That " + effect(best),
            notes(best),
            cure.script().notes()));
  }

  /** Says what a cure's gain depends on, and what queries would notice. */
  String notes(Outcome outcome) {
    return Words.sentences(
        Stream.of(again(outcome), proviso(outcome.cure()), outcome.cure().sideEffect()));
  }

  private String proviso(Cure cure) {
    return cure.vacuumEvery() > 0 && traffic.perSecond().isEmpty()
        ? "This holds only if fewer than %s entries die between two visits of autovacuum; --observe tells."
            .formatted(Words.whole(rounded((double) cure.vacuumEvery())))
        : "";
  }

  /** An index that never settles comes back to any size in the end. */
  private String again(Outcome best) {
    Forecast forecast = best.main();
    OptionalDouble back = forecast.growthTo((double) sample.indexBytes());
    return forecast.steady() && forecast.settledBytes().isEmpty() && back.isPresent()
        ? "It never settles, because a few entries stay behind in each leaf. Rebuild it whenever"
            + " it is back to today's size, which it will be"
            + after(back.getAsDouble(), forecast)
            + "."
        : "";
  }

  /** Evenly filled leaves, as after a build, are healthy today and split all at once later. */
  private String wave() {
    Forecast none = verdict.none().main();
    double today = none.first().bytes();
    Forecast.Point peak =
        Collections.max(
            none.points(),
            Comparator.comparingDouble(point -> point.bytes() / (1 + point.growth())));
    return Diagnosis.isSmall(sample.measured())
            || peak.bytes() < Thresholds.SURPRISING_WAVE * today * (1 + peak.growth())
        ? ""
        : "Expect it to grow by "
            + percent(peak.bytes() / today - 1)
            + after(peak.growth(), none)
            + ", because its leaves will all split at about the same time.";
  }

  private String deadEntries(Activity activity) {
    Activity.Vacuuming vacuuming = activity.vacuuming();
    if (sample.dead() == 0 || cause == Cause.HEALTHY) {
      return "";
    }
    if (vacuuming == null) {
      return "If its dead entries stay, find out what holds back purge.";
    }
    return vacuuming.automatic()
        ? "Its dead entries only wait for the next autovacuum."
        : "Autovacuum is off for its table, so dead entries stay until you vacuum it.";
  }

  /** Says what a cure saves now and later, as the rest of a sentence. */
  private String effect(Outcome outcome) {
    Forecast forecast = outcome.main();
    Forecast none = verdict.none().main();
    double gain = forecast.gains(none)[0];
    if (gain < Thresholds.NO_GAIN) {
      double worth = outcome.worth(verdict.none());
      return worth < Thresholds.NO_GAIN || outcome.cure().kind() == Cure.Kind.REBUILD
          ? (gain < -Thresholds.NO_GAIN
              ? "would make it " + percent(-gain) + " larger."
              : "would save nothing.")
          : "saves nothing at once" + later(forecast, none).replace(", and", ", but");
    }
    String now =
        "would save %s (%s) now"
            .formatted(percent(gain), Words.bytes(Math.round(none.first().bytes() * gain)));
    return switch (traffic.kind()) {
      case STATIC -> now + ", for good.";
      case GROWING, STEADY -> now + later(forecast, none);
      case UNKNOWN ->
          now
              + (sample.live() == 0 ? "." : later(forecast, none))
              + " If entries go as fast as they come, it "
              + settling(outcome.steadiest(), verdict.none().steadiest());
    };
  }

  private String later(Forecast forecast, Forecast none) {
    if (forecast.steady()) {
      return (forecast.gainGoneAt(none).isEmpty() && sample.live() > 0 ? ", and it " : ", but it ")
          + settling(forecast, none);
    }
    double[] gains = forecast.gains(none);
    OptionalDouble gone = forecast.gainGoneAt(none);
    if (gone.isEmpty()) {
      return ", and "
          + percent(gains[gains.length - 1])
          + after(forecast.last().growth(), forecast)
          + ".";
    }
    double worst = Arrays.stream(gains).min().orElseThrow();
    return ", but the gain is gone"
        + after(gone.getAsDouble(), forecast)
        + (worst > -Thresholds.NO_GAIN
            ? "."
            : ", because its leaves all split at about the same time. It then gets up to "
                + percent(-worst)
                + " larger than if left alone.");
  }

  private String settling(Forecast forecast, Forecast none) {
    if (sample.live() == 0) {
      return "comes back to this size with the next burst, which today's empty pages would hold.";
    }
    OptionalDouble back = forecast.growthTo((double) sample.indexBytes());
    if (forecast.gainGoneAt(none).isPresent() && !forecast.gainLasts(none) && back.isPresent()) {
      return "is back to this size" + after(back.getAsDouble(), forecast) + ".";
    }
    List<Double> sizes =
        List.of(
            forecast.settledBytes().orElse(forecast.last().bytes()),
            none.settledBytes().orElse(none.last().bytes()));
    return (forecast.settledBytes().isPresent() ? "settles at " : "has ")
        + Words.bytes(Math.round(sizes.get(0)))
        + (forecast.settledBytes().isPresent() ? "" : after(forecast.last().growth(), forecast))
        + ", against "
        + Words.bytes(Math.round(sizes.get(1)))
        + " if left alone.";
  }

  /** Where entries go too, the table does not grow by as much as is written. */
  private String after(double growth, Forecast forecast) {
    double entries = growth * (double) sample.live();
    boolean rows =
        !forecast.steady()
            && traffic.outlooks().stream().limit(1).allMatch(each -> each.flow().turnover() == 0);
    String count =
        rows ? percent(growth) + " more rows" : Words.whole(rounded(entries)) + " new entries";
    return traffic.perSecond().isPresent()
        ? " in about "
            + Words.time(entries / traffic.perSecond().getAsDouble())
            + " (after "
            + count
            + ")"
        : " after " + count;
  }

  /** Keeps two digits, which is all that a forecast has. */
  private static double rounded(double count) {
    double unit = Math.pow(10, Math.max(0, Math.floor(Math.log10(Math.max(1, count))) - 1));
    return Math.rint(count / unit) * unit;
  }
}
