package org.leafbench.explain.internal.history;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.Landings;
import org.leafbench.explain.internal.reading.InsertOrder;
import org.leafbench.explain.internal.reading.Observation;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Clues;
import org.leafbench.explain.internal.traffic.Past;
import org.leafbench.explain.internal.traffic.Proposals;

/**
 * What the twin makes of an index: the evidence proposes histories, and the twin judges them
 * against today's pages.
 *
 * @param sample the keys in the order in which their rows were inserted
 * @param replayed those keys, inserted in that order
 * @param packed a rebuild with the engine's default settings
 * @param match the history of inserts alone that gives today's leaves, if one does
 * @param pasts the histories with deletes or updates that were tried, the nearest first
 * @param capacity the entries that a full leaf holds, on average
 */
public record Evidence(
    Sample sample,
    Clues clues,
    Optional<Observation> observation,
    History replayed,
    History packed,
    Optional<History> match,
    List<TriedPast> pasts,
    InsertPatterns patterns,
    int capacity) {
  public static Evidence gather(Reading reading, Optional<Observation> observation) {
    Clues clues = new Clues(reading);
    InsertOrders.Replay replay = InsertOrders.find(reading, clues.haveEntriesGone());
    Sample sample = replay.sample();
    ByteTwin twin = sample.twin();
    int rows = sample.keys().size();
    History packed = History.of(sample, twin.untuned(), rows);
    History rebuilt = twin.equals(twin.untuned()) ? packed : History.of(sample, twin, rows);
    int capacity = packed.capacity(sample);
    InsertPatterns patterns = InsertPatterns.of(new Landings(sample.keys()), capacity);
    List<TriedPast> pasts = tryPasts(reading, clues, sample, patterns);
    return new Evidence(
        sample,
        clues,
        observation,
        replay.history(),
        packed,
        match(sample, replay.history(), rebuilt, clues.haveEntriesGone() || isAnyNear(pasts)),
        pasts,
        patterns,
        capacity);
  }

  /** An entry that an update has moved is as old as the update, where the engine can tell that. */
  private static List<TriedPast> tryPasts(
      Reading reading, Clues clues, Sample byRow, InsertPatterns patterns) {
    // Keys that follow the rows' numbers are those numbers, or the times at which the rows came.
    boolean fixedKeys =
        reading.index().holdsRows()
            || (byRow.order().kind() == OrderSource.Kind.SEQUENCE
                && patterns.areInKeyOrder()
                && !clues.isPartial());
    List<Past> proposed = Proposals.of(clues, reading.dead(), fixedKeys);
    Sample byWrite =
        proposed.stream().noneMatch(Past::movesKeys)
            ? byRow
            : clues.isKeyATimeOfChange()
                ? inKeyOrder(reading)
                : reading.source(OrderSource.Kind.WRITTEN).map(reading::inOrderOf).orElse(byRow);
    return proposed.parallelStream()
        .map(past -> TriedPast.of(past, past.movesKeys() ? byWrite : byRow))
        .sorted(Comparator.comparingDouble(TriedPast::miss))
        .toList();
  }

  private static Sample inKeyOrder(Reading reading) {
    int last = reading.size() - 1;
    boolean descends = reading.index().design().part(0).descending();
    return reading.inOrder(
        new InsertOrder(OrderSource.Kind.WRITTEN, "the order of their times", true),
        IntStream.rangeClosed(0, last).map(rank -> descends ? last - rank : rank).toArray());
  }

  private static boolean isAnyNear(List<TriedPast> pasts) {
    return !pasts.isEmpty() && pasts.get(0).miss() <= Thresholds.NEAR_MISS;
  }

  /**
   * A count outranks a fit: a build at some earlier size can be made to match almost anything, so
   * it is not looked for once deletes or updates account for the pages.
   */
  private static Optional<History> match(
      Sample sample, History replayed, History rebuilt, boolean churned) {
    if (sample.dead() > 0) {
      return Optional.empty();
    }
    if (replayed.matches(sample)) {
      // Ranges leave so much slack that a rebuild may hide in it.
      return replayed.isWithinItsError(sample) || sample.isOrderLost() || churned
          ? Optional.of(replayed)
          : History.findRebuild(sample, replayed, rebuilt)
              .filter(found -> found.isWithinItsError(sample))
              .or(() -> Optional.of(replayed));
    }
    double most = Math.max(replayed.leaves(), Thresholds.HIGHEST_WAVE * rebuilt.leaves());
    return churned || sample.isOrderLost() || (double) sample.measured().leaves() > most
        ? Optional.of(rebuilt).filter(history -> history.matches(sample))
        : History.findRebuild(sample, replayed, rebuilt);
  }

  /**
   * Returns the pasts that today's pages cannot tell from the nearest. Counted deletes and updates
   * did happen, however badly they fit. Those that gaps only suggest must fit, and better than
   * inserts alone.
   */
  public List<TriedPast> borneOut() {
    boolean known = clues.haveEntriesGone();
    if (pasts.isEmpty() || (!known && (match.isPresent() || !isAnyNear(pasts)))) {
      return List.of();
    }
    double limit = pasts.get(0).miss() * Thresholds.SAME_MISS;
    // Of pasts that fit alike, the usual one comes first: rows are mostly deleted for their age.
    List<TriedPast> near =
        pasts.stream()
            .filter(each -> each.miss() <= limit || dependsOnVacuums(each))
            .sorted(Comparator.comparing(each -> !each.past().deletesByAge()))
            .toList();
    List<TriedPast> unfitted = near.stream().filter(each -> !each.past().fitted()).toList();
    return unfitted.isEmpty() ? near : unfitted;
  }

  /** Such a past is only as exact as the times of its vacuums, which no engine keeps. */
  private boolean dependsOnVacuums(TriedPast tried) {
    return clues.activity().vacuuming() != null
        && tried.past().shape() != Past.Shape.PURGED
        && tried.past().deletesByAge()
        && tried.miss() <= Thresholds.NEAR_MISS;
  }

  /**
   * Tells whether hardly a row was deleted, to judge also by a column that counts the inserts
   * without gaps.
   */
  public boolean wereRowsKept() {
    return clues.wereRowsKept()
        || (clues.survivors().isEmpty()
            && !clues.haveEntriesGone()
            && sample.reading().sources().stream()
                .filter(
                    source ->
                        source.kind() == OrderSource.Kind.NUMBER
                            || source.kind() == OrderSource.Kind.NAMED)
                .anyMatch(
                    source -> clues.follows(source, sample) && clues.countsWithoutGaps(source)));
  }

  /** Tells whether inserts alone explain the index, or it is known that no entry has gone. */
  public boolean isOfInsertsAlone() {
    return (wereRowsKept() && (clues.wereRowsUnchanged() || sample.index().holdsRows()))
        || match.filter(history -> !history.isFitted(sample)).isPresent();
  }
}
