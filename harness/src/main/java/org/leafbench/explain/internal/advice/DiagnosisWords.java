package org.leafbench.explain.internal.advice;

import static java.util.stream.Collectors.joining;
import static org.leafbench.explain.internal.advice.Phrases.percent;
import static org.leafbench.workloads.internal.Words.whole;

import java.util.List;
import java.util.stream.Stream;
import org.leafbench.engine.Survey;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cause.Diagnosis;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.history.TriedPast;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Past;
import org.leafbench.workloads.internal.Words;

/** Puts what is wrong, and how that is known, into sentences. They hold no key. */
record DiagnosisWords(Evidence evidence, List<Diagnosis.Share> causes) {
  String finding() {
    String holder = evidence.clues().activity().holder();
    return (holder == null ? "" : "Dead entries cannot be cleared because of " + holder + ". ")
        + waste();
  }

  private String waste() {
    Sample sample = evidence.sample();
    double fill = sample.liveFill();
    String leaves =
        sample.live() == 0
            ? "It has no live entries"
            : "Its leaves are "
                + percent(fill)
                + " full"
                + (sample.dead() > 0 ? " of live entries" : "");
    Cause main = causes.get(0).cause();
    if (main == Cause.HEALTHY) {
      return "Nothing. "
          + leaves
          + (sample.live() == 0 || fill >= Thresholds.GOOD_FILL * (1 - Thresholds.TOLERABLE_WASTE)
              ? "."
              : excuse());
    }
    double empty = (double) sample.measured().freePages() / TriedPast.pages(sample.measured());
    if (empty >= Thresholds.MINOR_SHARE) {
      leaves +=
          (empty > 1 - fill && sample.live() > 0 ? ", but " : ", and ")
              + percent(empty)
              + " of its pages are empty";
    }
    if (spills()) {
      leaves +=
          ", but its %s overflow pages only %s"
              .formatted(
                  whole(sample.measured().overflowPages()),
                  percent(sample.measured().overflowFill()));
    }
    if (causes.size() == 1) {
      return leaves + because(main);
    }
    return leaves
        + "."
        + causes.stream()
            .map(
                each ->
                    " " + percent(each.share()) + " of the waste is there" + because(each.cause()))
            .collect(joining());
  }

  /** Says why a low fill is no fault. */
  private String excuse() {
    Survey measured = evidence.sample().measured();
    if (Diagnosis.isSmall(measured)) {
      return ", but it is too small for that to matter.";
    }
    return evidence.packed().leaves()
            > (1 - Thresholds.TOLERABLE_WASTE) * (double) measured.leaves()
        ? ", and a rebuild would make them little or no fuller."
        : ", which is about what this engine makes of ascending keys.";
  }

  private String because(Cause cause) {
    return (cause == Cause.UNKNOWN ? ", and " : " because ") + words(cause) + ".";
  }

  /** Tells whether overflow pages waste more than leaves can. */
  private boolean spills() {
    Survey measured = evidence.sample().measured();
    return Diagnosis.overflowWaste(measured)
        > (double) measured.leaves() * (1 - evidence.packed().fill());
  }

  private String words(Cause cause) {
    return cause == Cause.WIDE_ROWS && spills()
        ? "entries that are too wide for a leaf each continue in a page of their own"
        : cause.words();
  }

  String proof() {
    Sample sample = evidence.sample();
    long free = sample.measured().freePages();
    String pages =
        "It has "
            + whole(sample.measured().leaves())
            + (sample.measured().leaves() == 1 ? " leaf" : " leaves")
            + (free > 0 ? " and " + whole(free) + " empty pages" : "")
            + (sample.dead() > 0
                ? ", and " + whole(sample.dead()) + " dead entries beside the live ones."
                : ".");
    if (sample.live() == 0) {
      return pages;
    }
    String replay =
        "Its live keys, inserted into a simulated index in %s, give %s leaves%s."
            .formatted(
                sample.order().words(),
                whole(evidence.replayed().leaves()),
                sample.isWhole()
                    ? ""
                    : ", give or take " + percent(evidence.replayed().error(sample)));
    String history =
        evidence.borneOut().stream()
            .findFirst()
            .filter(unused -> !has(Cause.HEALTHY))
            .map(this::past)
            .or(() -> evidence.match().map(this::match))
            .orElse("");
    return Words.sentences(
        Stream.of(pages, replay, history, has(Cause.UNKNOWN) ? need() : pattern()));
  }

  private boolean has(Cause cause) {
    return causes.stream().anyMatch(each -> each.cause() == cause);
  }

  private String past(TriedPast tried) {
    Past past = tried.past();
    String what =
        Stream.of(
                evidence.clues().matters(past.deletes()) ? whole(past.deletes()) + " deletes" : "",
                past.updates() == 0
                    ? ""
                    : evidence.clues().activity().counters() == null
                        ? "updates"
                        : whole(past.updates()) + " updates")
            .filter(each -> !each.isEmpty())
            .collect(joining(" and "));
    String how =
        evidence.borneOut().stream()
            .map(TriedPast::past)
            .map(
                each ->
                    switch (each.shape()) {
                      case PURGED -> "in one purge";
                      case ROLLING ->
                          each.flow().window() > 0 ? "as the entries age" : "as the table grows";
                      case LOADED -> "after a build";
                    })
            .distinct()
            .limit(2)
            .collect(joining(" or "));
    String simulated =
        "With %s %s, it gets about %s pages"
            .formatted(
                what.isEmpty() ? "the entries that have gone" : what, how, whole(tried.pages()));
    if (tried.miss() <= Thresholds.NEAR_MISS) {
      return simulated + ", so that explains it.";
    }
    return simulated + ", and no other history that was tried comes nearer.";
  }

  private String match(History history) {
    Sample sample = evidence.sample();
    if (history.built() == 0) {
      return "So the inserts alone explain "
          + (sample.measured().freePages() > 0 ? "the leaves." : "it.");
    }
    if (!history.isFitted(sample)) {
      return "A fresh build would give " + whole(history.leaves()) + ", so that explains it.";
    }
    return "A build at about %s of today's rows, and the inserts since, would give %s. That is only a possibility%s."
        .formatted(
            percent((double) history.built() / sample.keys().size()),
            whole(history.leaves()),
            evidence.clues().wereRowsUnchanged() ? "" : ", and updates are another");
  }

  /** Says what is missing. It asks for a column only if none was named, and one could help. */
  private String need() {
    Sample sample = evidence.sample();
    if (evidence.match().isPresent()) {
      return "The engine has no count that would tell which.";
    }
    if (sample.isOrderLost()) {
      return "The order of the inserts is lost, and no column that was tried gives today's leaves."
          + " If one says when each row was inserted, name it with --order-by.";
    }
    return "No history of inserts in that order gives today's leaves"
        + (evidence.clues().areCountersWhole()
            ? "."
            : ", and the engine has no record of deletes or updates.");
  }

  private String pattern() {
    InsertPatterns patterns = evidence.patterns();
    String runs = patterns.longRuns() == 1 ? "one long" : whole(patterns.longRuns()) + " long";
    String plural = patterns.longRuns() == 1 ? "" : "s";
    return causes.stream()
        .map(
            each ->
                switch (each.cause()) {
                  case RANDOM_INSERTS -> came(patterns.share(Pattern.RANDOM), "at random places");
                  case LATE_APPENDS ->
                      came(
                          patterns.share(Pattern.LATE_APPENDS),
                          "out of order, near the index's end");
                  case UPDATES ->
                      evidence.borneOut().isEmpty()
                          ? "Hardly a row was deleted, which leaves updates."
                          : "";
                  case NOT_DEDUPLICATED ->
                      "Built with equal keys merged, it would have "
                          + whole(evidence.packed().leaves())
                          + " leaves.";
                  case INNER_APPENDS ->
                      came(
                          patterns.share(Pattern.INNER_APPENDS),
                          "in " + runs + " ascending run" + plural);
                  case DESCENDING ->
                      came(
                          patterns.share(Pattern.DESCENDING),
                          "in " + runs + " descending run" + plural);
                  case CLIFF, SHORT_RUNS ->
                      came(
                          patterns.share(Pattern.SHORT_RUNS),
                          "in runs of about "
                              + patterns.runLength()
                              + ", and a leaf holds about "
                              + evidence.capacity());
                  case WIDE_ROWS ->
                      spills() ? "" : "A leaf holds about " + evidence.capacity() + " entries.";
                  case FILLFACTOR ->
                      "Built with the default fillfactor, it would have "
                          + whole(evidence.packed().leaves())
                          + " leaves.";
                  case HEALTHY, DEAD_ENTRIES, DELETES, UNKNOWN -> "";
                })
        .filter(sentence -> !sentence.isEmpty())
        .collect(joining(" "));
  }

  private static String came(double share, String how) {
    return percent(share) + " of the keys came " + how + ".";
  }
}
