package org.leafbench.explain.internal.advice;

import static java.util.Objects.requireNonNullElse;
import static org.leafbench.workloads.internal.Words.whole;

import java.util.Optional;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.reading.Observation;
import org.leafbench.explain.internal.traffic.Clues;
import org.leafbench.explain.internal.traffic.Survivors;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.workloads.internal.Words;

/** Says in a sentence which writes are expected, and how that is known. */
record TrafficWords(Evidence evidence, Traffic traffic) {
  String sentence() {
    double turnover =
        traffic.outlooks().isEmpty() ? 0 : traffic.outlooks().get(0).flow().turnover();
    String kind =
        switch (traffic.kind()) {
          case GROWING ->
              turnover > 0
                  ? "For every 100 entries that come, " + Math.round(100 * turnover) + " go"
                  : evidence.borneOut().isEmpty()
                      ? "Entries come and stay"
                      : "Entries are taken to come and stay from now on";
          case STEADY -> "Entries go about as fast as they come";
          case STATIC -> "It gets no more writes";
          case UNKNOWN -> "Entries may come and stay, or go as fast as they come";
        };
    return kind + source();
  }

  private String source() {
    Clues clues = evidence.clues();
    return switch (traffic.source()) {
      case GIVEN -> ", as you have said.";
      case SCHEMA ->
          ". "
              + requireNonNullElse(
                  clues.activity().closed(), "Its first column is a time that updates set.");
      case OBSERVED -> evidence.observation().map(TrafficWords::observed).orElse(".");
      case COUNTERS -> ": " + counted(clues.activity()).orElseThrow();
      case KEYS -> ", to judge by its keys and pages. " + gaps();
    };
  }

  private static String observed(Observation seen) {
    return ": in %s, %s entries came and %s went."
        .formatted(Words.time(seen.span()), whole(seen.came()), whole(seen.went()));
  }

  private static Optional<String> counted(Activity activity) {
    Counters counters = activity.counters();
    if (counters == null) {
      return Optional.empty();
    }
    String hot =
        activity.vacuuming() == null || counters.updates() == 0
            ? ""
            : counters.entryUpdates() == counters.updates()
                ? ", none of them HOT"
                : ", " + whole(counters.entryUpdates()) + " of them not HOT";
    return Optional.of(
        "the server has counted %s inserts, %s deletes and %s updates on its table%s%s."
            .formatted(
                whole(counters.inserts()),
                whole(counters.deletes()),
                whole(counters.updates()),
                hot,
                counters.whole() ? "" : ", in part of its life"));
  }

  private String gaps() {
    Clues clues = evidence.clues();
    Optional<Survivors> survivors = clues.survivors();
    if (survivors.isEmpty() || clues.isPartial()) {
      return "The engine has no count of its writes.";
    }
    long missing = survivors.get().missing() + survivors.get().missingBefore();
    if (!clues.matters(missing) || !clues.matters(clues.possibleDeletes())) {
      return "Hardly a row's number is missing, but an update would leave no such sign.";
    }
    return Phrases.percent((double) missing / (double) (missing + clues.live()))
        + " of the rows' numbers are missing"
        + (evidence.borneOut().isEmpty() && evidence.match().isPresent()
            ? ", but may never have been used."
            : survivors.get().missingBefore() > survivors.get().missing()
                ? ", mostly the oldest."
                : ".");
  }
}
