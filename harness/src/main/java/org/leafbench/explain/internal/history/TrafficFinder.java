package org.leafbench.explain.internal.history;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.Activity.Vacuuming;
import org.leafbench.explain.internal.reading.Observation;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Clues;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Past;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.explain.internal.traffic.Traffic.Outlook;
import org.leafbench.explain.internal.traffic.Traffic.Source;

/**
 * Decides which writes will come. The future repeats the past that the twin has borne out. Where
 * two such pasts lead to different kinds of future, the traffic is unknown, and both are kept.
 */
public final class TrafficFinder {
  private final Evidence evidence;
  private final Clues clues;
  private final Outlook insertsAlone;

  private TrafficFinder(Evidence evidence) {
    this.evidence = evidence;
    this.clues = evidence.clues();
    this.insertsAlone = new Outlook(evidence.sample(), Flow.INSERTS_ALONE, 1);
  }

  public static Traffic find(Evidence evidence, Question question) {
    TrafficFinder finder = new TrafficFinder(evidence);
    Optional<Observation> seen = evidence.observation();
    OptionalDouble rate =
        seen.stream()
            .filter(each -> each.came() > 0)
            .mapToDouble(each -> 1000.0 * (double) each.came() / (double) each.span().toMillis())
            .findFirst();
    if (question.churn() != null) {
      Flow flow = Flow.of(question.churn(), evidence.clues().haveEntriesGone());
      return new Traffic(
          flow.kind(), Source.GIVEN, List.of(new Outlook(evidence.sample(), flow, 1)), rate);
    }
    if (question.traffic() != null) {
      return finder.ofKind(question.traffic(), Source.GIVEN, rate);
    }
    if (seen.isPresent()) {
      return finder.observed(seen.get(), rate);
    }
    return evidence.clues().activity().closed() != null
        ? finder.ofKind(TrafficKind.STATIC, Source.SCHEMA, rate)
        : finder.inferred();
  }

  private Traffic observed(Observation seen, OptionalDouble rate) {
    if (seen.came() == 0 && seen.went() == 0) {
      return ofKind(TrafficKind.STATIC, Source.OBSERVED, rate);
    }
    // Deletes alone cannot go on, and say nothing of what follows them.
    if (seen.came() == 0) {
      return ofKind(TrafficKind.UNKNOWN, Source.OBSERVED, rate);
    }
    double turnover = (double) seen.went() / (double) seen.came();
    TrafficKind kind = TrafficKind.ofTurnover(turnover);
    // Deletes that come in batches may have been missed, if the past is known to have had them.
    if (kind == TrafficKind.GROWING && clues.haveEntriesGone()) {
      Traffic past = inferred();
      if (past.kind() == TrafficKind.STEADY && seen.came() < clues.live()) {
        return new Traffic(past.kind(), past.source(), past.outlooks(), rate);
      }
    }
    if (kind == TrafficKind.GROWING) {
      Outlook outlook =
          turnover < Thresholds.FEW_GONE
              ? insertsAlone
              : best(kind)
                  .filter(each -> Math.abs(each.flow().turnover() - turnover) < Thresholds.FEW_GONE)
                  .orElse(new Outlook(evidence.sample(), atRandom(turnover), 1));
      return new Traffic(kind, Source.OBSERVED, List.of(outlook), rate);
    }
    return ofKind(kind, Source.OBSERVED, rate);
  }

  private Traffic ofKind(TrafficKind kind, Source source, OptionalDouble rate) {
    List<Outlook> outlooks =
        switch (kind) {
          case GROWING -> List.of(best(kind).orElse(insertsAlone));
          case STEADY -> List.of(best(kind).orElseGet(this::anySteady));
          case STATIC -> List.of();
          case UNKNOWN ->
              List.of(
                  best(TrafficKind.GROWING).orElse(insertsAlone),
                  best(TrafficKind.STEADY).orElseGet(this::anySteady));
        };
    return new Traffic(kind, source, outlooks, rate.isPresent() ? rate : countedRate(outlooks));
  }

  private OptionalDouble countedRate(List<Outlook> outlooks) {
    double turnover = outlooks.isEmpty() ? 0 : outlooks.get(outlooks.size() - 1).flow().turnover();
    return clues.deathsPerSecond().stream()
        .filter(unused -> turnover > 0)
        .map(deaths -> deaths / turnover)
        .findFirst();
  }

  private Traffic inferred() {
    List<TrafficKind> kinds =
        evidence.borneOut().stream()
            .flatMap(this::futures)
            .map(outlook -> outlook.flow().kind())
            .distinct()
            .toList();
    TrafficKind kind = kinds.size() == 1 ? kinds.get(0) : TrafficKind.UNKNOWN;
    if (kinds.isEmpty()) {
      kind = evidence.isOfInsertsAlone() ? TrafficKind.GROWING : TrafficKind.UNKNOWN;
    }
    boolean counted =
        clues.areCountersWhole()
            || (clues.activity().counters() != null
                && clues.matters(clues.entryUpdates() + clues.possibleUpdates()));
    Source source =
        counted ? Source.COUNTERS : clues.isKeyATimeOfChange() ? Source.SCHEMA : Source.KEYS;
    return ofKind(kind, source, OptionalDouble.empty());
  }

  /**
   * Returns the future of that kind whose past comes nearest to today's pages, or a simpler one as
   * near.
   */
  private Optional<Outlook> best(TrafficKind kind) {
    return Stream.concat(
            evidence.borneOut().stream().flatMap(this::futures),
            kind == TrafficKind.STEADY
                ? evidence.pasts().stream()
                    .filter(each -> each.past().shape() != Past.Shape.PURGED)
                    .sorted(Comparator.comparingDouble(TriedPast::miss))
                    .map(this::goingOn)
                : Stream.empty())
        .filter(outlook -> outlook.flow().kind() == kind)
        .min(Comparator.comparing(outlook -> !outlook.equals(insertsAlone)));
  }

  private Stream<Outlook> futures(TriedPast tried) {
    if (tried.past().shape() == Past.Shape.PURGED) {
      return Stream.of(insertsAlone);
    }
    return Stream.concat(
        clues.mayGoOn() ? Stream.of(goingOn(tried)) : Stream.empty(),
        clues.mayHaveBeenOnce() ? Stream.of(insertsAlone) : Stream.empty());
  }

  /**
   * Counts give the mean time between vacuums, and an index is as large as the longest made it. So
   * where a past comes near today's pages, the real index sets the scale of the twin's waste.
   */
  private Outlook goingOn(TriedPast tried) {
    double packed = evidence.packed().leaves();
    double simulated = tried.pages() - packed;
    double real = TriedPast.pages(tried.sample().measured()) - packed;
    boolean gauged =
        tried.miss() <= Thresholds.FAR_MISS
            && Math.min(simulated, real) > Thresholds.TOLERABLE_WASTE * packed;
    Flow flow = tried.past().flow();
    Vacuuming vacuuming = clues.activity().vacuuming();
    if (vacuuming != null && clues.activity().holder() != null) {
      return new Outlook(tried.sample(), flow.vacuumedEvery(vacuuming.threshold()), 1);
    }
    // A growing index also gains live entries, which the twin has right.
    double gauge =
        flow.kind() == TrafficKind.STEADY
            ? real / simulated
            : (real + packed) / (simulated + packed);
    return new Outlook(tried.sample(), flow, gauged ? gauge : 1);
  }

  /**
   * Stands for steady traffic of which nothing more is known. If no row has been deleted it is
   * updates, which may hit any row. Otherwise the oldest rows go, as they do in most tables.
   */
  private Outlook anySteady() {
    Flow random = atRandom(1);
    Flow window = new Flow(1, Math.max(1, clues.live()), false, 0, 0, random.vacuumEvery());
    boolean updates = evidence.wereRowsKept() && !evidence.sample().index().holdsRows();
    return new Outlook(evidence.sample(), updates ? random : window, 1);
  }

  private Flow atRandom(double turnover) {
    Vacuuming vacuuming = clues.activity().vacuuming();
    long interval = vacuuming == null ? Sample.COMMIT_KEYS : vacuuming.threshold();
    return new Flow(turnover, 0, false, 0, 0, interval);
  }
}
