package org.leafbench.explain.internal.advice;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.explain.internal.cures.Forecast;
import org.leafbench.explain.internal.cures.Premises;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.explain.internal.traffic.Writes;
import org.leafbench.workloads.internal.Words;

/**
 * Says what the advised cure, or else a rebuild, does to reads and writes, and what that assumes.
 */
record PriceWords(
    Reading reading, Question question, Traffic traffic, Premises premises, Verdict verdict) {
  String sentences() {
    if (reading.live() == 0) {
      return "It has no keys, so there is nothing to price.";
    }
    Forecast none = verdict.none().main();
    boolean advised = !verdict.best().equals(verdict.none());
    Forecast cured = (advised ? verdict.best() : verdict.rebuild()).main();
    String subject = advised ? "the cure" : "a rebuild";
    boolean gains = cured.gains(none)[0] >= Thresholds.NO_GAIN;
    return Words.sentences(
        Stream.of(
            gains ? reads(subject, none.first(), cured.first()) : "",
            writes(subject, gains, none, cured),
            assumptions(none.last().logBytes() != null)));
  }

  private String reads(String subject, Forecast.Point today, Forecast.Point cured) {
    if (premises.readsPerLookup(today) == 0) {
      return "It fits the cache already, so the gain is only disk space, and room in the cache for"
          + " other pages.";
    }
    if (premises.readsPerLookup(cured) == 0) {
      return "After "
          + subject
          + " it fits the cache, so that lookups no longer read from the disk.";
    }
    return "It does not fit the cache even after %s, but lookups then read %s less, and scans %s less."
        .formatted(
            subject,
            Phrases.percent(1 - premises.readsPerLookup(cured) / premises.readsPerLookup(today)),
            Phrases.percent(1 - premises.readsPerScan(cured) / premises.readsPerScan(today)));
  }

  /** Compares the logs up to the first growth that was asked for, as the table does. */
  private String writes(String subject, boolean smaller, Forecast none, Forecast cured) {
    double growth = question.growths().get(Math.min(1, question.growths().size() - 1));
    Double before = none.at(growth).logBytes();
    Double after = cured.at(growth).logBytes();
    if (before == null
        || after == null
        || Math.abs(after - before) <= Thresholds.SAME_LOG * before) {
      return "";
    }
    return after < before
        ? "After " + subject + ", a write logs " + Phrases.percent(1 - after / before) + " less."
        : (smaller ? "The smaller index" : "After " + subject + " it")
            + " writes "
            + Phrases.percent(after / before - 1)
            + " more, because its leaves split sooner.";
  }

  private String assumptions(boolean writes) {
    CacheAndLog server = reading.cacheAndLog();
    List<String> all = new ArrayList<>();
    all.add(
        "random lookups in a cache of %s (%s) that the index has to itself"
            .formatted(
                Words.bytes(premises.cacheBytes()),
                question.assumed().countsReads() ? "--cache" : server.cacheSource()));
    if (writes) {
      all.add(checkpoints(server.checkpoints()));
      if (!server.logCaveat().isEmpty()) {
        all.add(server.logCaveat());
      }
    }
    String last = all.remove(all.size() - 1);
    return "This assumes " + (all.isEmpty() ? "" : String.join(", ", all) + ", and ") + last + ".";
  }

  private String checkpoints(@Nullable Duration interval) {
    if (interval == null) {
      return Words.whole(Writes.commitKeys(traffic.outlooks().get(0).flow()))
          + " writes to a transaction";
    }
    String source =
        question.assumed().countsWrites()
            ? "--checkpoint-keys"
            : traffic.perSecond().isPresent()
                ? Words.time(interval) + " at their rate"
                : "a guess; --observe finds their rate";
    return "%s writes between checkpoints (%s)"
        .formatted(Words.whole(premises.checkpointKeys()), source);
  }
}
