package org.leafbench.explain.internal.advice;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.leafbench.workloads.internal.Words.whole;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cause.Diagnosis;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;
import org.leafbench.explain.internal.reading.Sample;

/** Puts what is wrong, and how that is known, into sentences. They hold no key. */
record DiagnosisWords(Evidence evidence, List<Diagnosis.Share> causes) {
  /** Entries that take so many times the room of the twin's are not stored as the twin's are. */
  private static final double UNMERGED = 1.3;

  static String percent(double ratio) {
    return Math.round(100 * ratio) + "%";
  }

  String finding() {
    Sample sample = evidence.sample();
    double fill = sample.liveFill();
    String leaves =
        "Its leaves are " + percent(fill) + " full" + (sample.dead() > 0 ? " of live entries" : "");
    Cause main = causes.get(0).cause();
    if (main == Cause.HEALTHY) {
      return "Nothing. " + leaves + (fill >= 0.8 ? "." : excuse());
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
    return Diagnosis.isSmall(evidence.sample().measured())
        ? ", but it is too small for that to matter."
        : ", and a rebuild would make them little or no fuller.";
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
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "It has %s %s. Its live keys, inserted into a simulated index in %s, give %s%s."
            .formatted(
                whole(sample.measured().leaves()),
                sample.measured().leaves() == 1 ? "leaf" : "leaves",
                sample.index().order().words(),
                whole(evidence.replayed().leaves()),
                sample.isWhole()
                    ? ""
                    : ", give or take " + percent(evidence.replayed().error(sample))));
    evidence
        .match()
        .ifPresentOrElse(history -> sentences.add(match(history)), () -> sentences.add(mismatch()));
    if (sample.measured().freePages() > 0) {
      sentences.add(whole(sample.measured().freePages()) + " more of its pages are empty.");
    }
    if (has(Cause.UNKNOWN)) {
      sentences.add(need());
    } else if (!has(Cause.HEALTHY)) {
      sentences.add(pattern());
    }
    return sentences.stream().filter(each -> !each.isEmpty()).collect(joining(" "));
  }

  private boolean has(Cause cause) {
    return causes.stream().anyMatch(each -> each.cause() == cause);
  }

  private String match(History history) {
    double share = (double) history.built() / evidence.sample().keys().size();
    if (history.built() == 0) {
      return "So the inserts alone explain "
          + (evidence.sample().measured().freePages() > 0 ? "those." : "it.");
    }
    return (share > 0.99
            ? "A fresh build"
            : "A build at about " + percent(share) + " of today's rows, and the inserts since,")
        + " would give "
        + whole(history.leaves())
        + ", so that explains it.";
  }

  private String mismatch() {
    Sample sample = evidence.sample();
    String dead =
        sample.dead() == 0
            ? ""
            : "It holds "
                + whole(sample.dead())
                + " dead entries beside "
                + whole(sample.live())
                + " live ones. ";
    return (dead
            + (has(Cause.DELETES) || has(Cause.UNKNOWN)
                ? sample.deletes().map(LiveIndex.Deletes::evidence).orElse("")
                : ""))
        .strip();
  }

  private String need() {
    Sample sample = evidence.sample();
    double used =
        (double) sample.measured().leaves() * requireNonNullElse(sample.measured().fill(), 0.0);
    if (sample.dead() == 0
        && sample.keys().duplicates() > 0
        && used > UNMERGED * evidence.replayed().leaves() * evidence.replayed().fill()) {
      return "Its entries take more room than those of a new index, as they do where equal keys"
          + " have not been merged, such as after an upgrade.";
    }
    String why =
        sample.isOrderLost()
            ? "The order of the inserts is lost."
            : evidence.isInKeyOrder()
                ? "That order is the key's own, and may not be that of the inserts."
                : "No history of inserts in that order gives today's leaves.";
    return why + " To decide, give --order-by a column that says when each row was inserted.";
  }

  private String pattern() {
    InsertPatterns patterns = evidence.patterns();
    String runs = patterns.longRuns() == 1 ? "one long" : whole(patterns.longRuns()) + " long";
    String plural = patterns.longRuns() == 1 ? "" : "s";
    return causes.stream()
        .map(
            each ->
                switch (each.cause()) {
                  case RANDOM_INSERTS ->
                      came(
                          patterns.share(Pattern.RANDOM) + patterns.share(Pattern.LATE_APPENDS),
                          patterns.share(Pattern.RANDOM) < patterns.share(Pattern.LATE_APPENDS)
                              ? "out of order, near the index's end"
                              : "at random places");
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
