package org.leafbench.explain.internal.traffic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * Lists the histories that the clues allow. The same counts fit one purge, a rolling window and
 * random deletes, and do not say whether an update changed this index's key. Each leaves an index
 * of another size, so the twin can tell them apart.
 */
public final class Proposals {
  private final Clues clues;
  private final long live;
  private final boolean fixedKeys;
  private final Set<Past> pasts = new LinkedHashSet<>();

  private Proposals(Clues clues, boolean fixedKeys) {
    this.fixedKeys = fixedKeys;
    this.clues = clues;
    this.live = clues.live();
  }

  /**
   * Returns none if there is no sign that entries have gone.
   *
   * @param fixedKeys whether it is known that no update has changed a key
   */
  public static List<Past> of(Clues clues, long dead, boolean fixedKeys) {
    Proposals proposals = new Proposals(clues, fixedKeys);
    double share = clues.shareOfTable();
    long updates = Math.round(share * (double) (clues.entryUpdates() + clues.possibleUpdates()));
    for (long deletes : List.of(clues.deletes(), clues.possibleDeletes())) {
      proposals.add(Math.max(Math.round(share * (double) deletes), dead - updates), updates);
    }
    Counters counters = clues.activity().counters();
    if (clues.isPartial() && counters != null && clues.haveEntriesGone()) {
      // Or else every row passes through the index, as through that of a queue's waiting jobs.
      proposals.add(Math.max(dead, counters.inserts() - clues.live()), 0);
    }
    int together = clues.updatedTogether();
    return proposals.pasts.stream()
        .map(past -> past.with(past.flow().updatingTogether(together)))
        .toList();
  }

  private void add(long deletes, long updates) {
    if (!clues.matters(deletes + updates)) {
      return;
    }
    long counted = clues.matters(updates) ? updates : 0;
    if (counted > 0 && !fixedKeys) {
      addPatterns(deletes, counted, 0);
    }
    if (counted > 0 && clues.entryUpdates() > 0 && !clues.isKeyATimeOfChange()) {
      addPatterns(deletes, counted, counted);
    } else if (clues.matters(deletes) && !clues.isKeyATimeOfChange()) {
      addPatterns(deletes, 0, 0);
    }
  }

  /** Takes how many of the updates left the key as it was. */
  private void addPatterns(long deletes, long updates, long versions) {
    long removed = deletes + updates - versions;
    double deleted = (double) removed / (double) Math.max(1, live + removed);
    double ofAll = (double) versions / (double) (live + removed + versions);
    long interval = clues.vacuumInterval(deletes + updates);
    long reach = clues.doUpdatesFollowInserts() ? Math.min(interval, live / 10 + 1) : 0;

    boolean queue = clues.isPartial() && !clues.mayHaveBeenOnce();
    if (!clues.isBusy()
        && !queue
        && (versions == 0 || fixedKeys)
        && clues.matters(deletes)
        && deletes >= updates / 2) {
      List<Flow> purges = new ArrayList<>();
      if (mayBeRandom(deletes)) {
        purges.add(new Flow(deleted, 0, false, ofAll, 0, interval));
      }
      // Either the oldest rows went, or those since the purge are the window of the newest.
      long window = Math.max(1, shownWindow().orElse(live));
      if (!isOnePurge(deletes)) {
        purges.add(new Flow(1 - kept(window, removed), window, false, ofAll, 0, interval));
      }
      purges.forEach(flow -> pasts.add(new Past(Past.Shape.PURGED, flow, deletes, updates)));
    }
    if (isOnePurge(deletes)) {
      return;
    }
    OptionalLong shown = shownWindow();
    LongStream tried =
        shown.isEmpty() || updates > versions
            ? LongStream.of(live, live / 2, live / 8)
            : LongStream.empty();
    for (long each : LongStream.concat(shown.stream(), tried).toArray()) {
      long window = Math.max(1, each);
      Flow flow = new Flow(1 - kept(window, removed), window, true, ofAll, reach, interval);
      boolean fitted = each < live && !shown.equals(OptionalLong.of(each));
      if (clues.matters(removed)) {
        pasts.add(new Past(Past.Shape.ROLLING, flow, deletes, updates, fitted));
      }
    }
    if (!mayBeRandom(deletes) && removed == deletes && clues.matters(deletes)) {
      return;
    }
    if (!clues.haveInsertsStopped()) {
      Flow flow = new Flow(deleted, 0, false, ofAll, reach, interval);
      pasts.add(new Past(Past.Shape.ROLLING, flow, deletes, updates));
    }
    if (reach == 0 && live > 0) {
      double ofLater = (double) versions / (double) (deletes + updates);
      Flow flow = new Flow(1, 0, false, ofLater, 0, interval);
      pasts.add(new Past(Past.Shape.LOADED, flow, deletes, updates));
    }
  }

  /**
   * Gaps right up to the newest row, if they are many, rule out deletes that go on as rows come.
   */
  private boolean isOnePurge(long deletes) {
    return !clues.isBusy()
        && !clues.isPartial()
        && clues.matters(deletes)
        && clues
            .survivors()
            .filter(each -> each.missing() > deletes / 2)
            .filter(each -> (double) each.window() < Thresholds.NO_WINDOW * (double) live)
            .isPresent();
  }

  /** Random deletes leave gaps among all but the very newest rows. */
  private boolean mayBeRandom(long deletes) {
    return clues
        .survivors()
        .map(
            each ->
                each.missing() + each.missingBefore() <= deletes / 2
                    || (double) each.window() < Thresholds.RANDOM_WINDOW * (double) live)
        .orElse(true);
  }

  /** Returns the share of the rows that outlived a window. */
  private double kept(long window, long removed) {
    return (double) Math.max(0, live - window) / (double) Math.max(1, live + removed - window);
  }

  /** The numbers show the window of the rows. That of entries which updates move must be tried. */
  private OptionalLong shownWindow() {
    return clues.survivors().stream()
        .filter(each -> clues.matters(each.missing() + each.missingBefore()))
        .mapToLong(each -> clues.matters(live - each.window()) ? each.window() : live)
        .findFirst();
  }
}
