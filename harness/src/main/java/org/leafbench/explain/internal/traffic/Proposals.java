package org.leafbench.explain.internal.traffic;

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
  private final boolean followInserts;
  private final int together;
  private final Set<Past> pasts = new LinkedHashSet<>();

  private Proposals(Clues clues, boolean fixedKeys) {
    this.fixedKeys = fixedKeys;
    this.clues = clues;
    this.live = clues.live();
    this.followInserts = clues.matters(clues.entryUpdates()) && clues.doUpdatesFollowInserts();
    this.together = clues.matters(clues.entryUpdates()) ? clues.updatedTogether() : 1;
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
    return List.copyOf(proposals.pasts);
  }

  private void add(long deletes, long updates) {
    if (!clues.matters(deletes + updates)) {
      return;
    }
    long counted = clues.matters(updates) ? updates : 0;
    if (counted > 0 && !fixedKeys) {
      addPatterns(new Counts(deletes, counted, 0));
    }
    if (counted > 0 && clues.entryUpdates() > 0 && !clues.isKeyATimeOfChange()) {
      addPatterns(new Counts(deletes, counted, counted));
    } else if (clues.matters(deletes) && !clues.isKeyATimeOfChange()) {
      addPatterns(new Counts(deletes, 0, 0));
    }
  }

  /**
   * One reading of the counts.
   *
   * @param versions how many of the updates left the key as it was
   */
  private record Counts(long deletes, long updates, long versions) {
    /** Counts the entries whose keys went. */
    long removed() {
      return deletes + updates - versions;
    }
  }

  private void addPatterns(Counts counts) {
    if (mayBePurge(counts)) {
      addPurges(counts);
    }
    if (!isOnePurge(counts.deletes())) {
      addWindows(counts);
      if (mayBeRandom(counts.deletes())
          || counts.removed() > counts.deletes()
          || !clues.matters(counts.deletes())) {
        addRandom(counts);
      }
    }
  }

  /** A partial index that loses entries again and again is a queue's. */
  private boolean mayBePurge(Counts counts) {
    return !clues.isBusy()
        && !clues.wereDeletesRepeated()
        && (!clues.isPartial() || clues.mayHaveBeenOnce())
        && (counts.versions() == 0 || fixedKeys)
        && clues.matters(counts.deletes())
        && (double) counts.deletes() >= Thresholds.PURGE_DELETES * (double) counts.updates();
  }

  /** It took rows of any age, or the oldest. Those that came after it look like a window. */
  private void addPurges(Counts counts) {
    if (mayBeRandom(counts.deletes())) {
      propose(Past.Shape.PURGED, flow(counts, 0, false), counts, false);
    }
    if (!isOnePurge(counts.deletes())) {
      propose(
          Past.Shape.PURGED,
          flow(counts, Math.max(1, shownWindow().orElse(live)), false),
          counts,
          false);
    }
  }

  private void addWindows(Counts counts) {
    if (!clues.matters(counts.removed())) {
      return;
    }
    OptionalLong shown = shownWindow();
    LongStream tried =
        shown.isEmpty() || counts.updates() > counts.versions()
            ? LongStream.of(live, live / 2, live / 8)
            : LongStream.empty();
    for (long window : LongStream.concat(shown.stream(), tried).toArray()) {
      boolean fitted = window < live && !shown.equals(OptionalLong.of(window));
      propose(Past.Shape.ROLLING, flow(counts, Math.max(1, window), true), counts, fitted);
    }
  }

  /** The table has either grown all along, or was loaded once and has kept its size. */
  private void addRandom(Counts counts) {
    Flow growing = flow(counts, 0, true);
    if (!clues.haveInsertsStopped()) {
      propose(Past.Shape.ROLLING, growing, counts, false);
    }
    if (growing.reach() == 0 && live > 0) {
      double versions = (double) counts.versions() / (double) (counts.deletes() + counts.updates());
      propose(
          Past.Shape.LOADED,
          new Flow(1, 0, false, versions, 0, growing.vacuumEvery()),
          counts,
          false);
    }
  }

  /**
   * Returns the flow that leads from an empty index to today's, under a window or with 0 for none.
   */
  private Flow flow(Counts counts, long window, boolean goesOn) {
    long removed = counts.removed();
    long interval = clues.vacuumInterval(counts.deletes() + counts.updates());
    long reach = Math.min(interval, (long) (Thresholds.UPDATE_REACH * (double) live) + 1);
    return new Flow(
        window > 0
            ? 1 - kept(window, removed)
            : (double) removed / (double) Math.max(1, live + removed),
        window,
        goesOn && window > 0,
        (double) counts.versions() / (double) (live + removed + counts.versions()),
        goesOn && followInserts ? reach : 0,
        interval);
  }

  private void propose(Past.Shape shape, Flow flow, Counts counts, boolean fitted) {
    pasts.add(
        new Past(
            shape, flow.updatingTogether(together), counts.deletes(), counts.updates(), fitted));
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
            .filter(each -> (double) each.missing() > Thresholds.SHOWN_BY_GAPS * (double) deletes)
            .filter(each -> (double) each.window() < Thresholds.NO_WINDOW * (double) live)
            .isPresent();
  }

  /** Random deletes leave gaps among all but the very newest rows. */
  private boolean mayBeRandom(long deletes) {
    return clues
        .survivors()
        .map(
            each ->
                (double) (each.missing() + each.missingBefore())
                        <= Thresholds.SHOWN_BY_GAPS * (double) deletes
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
