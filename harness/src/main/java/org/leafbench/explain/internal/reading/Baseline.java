package org.leafbench.explain.internal.reading;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.Identity;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * What is kept of the first of two readings, to take from the second.
 *
 * <p>Both readings count the entries, so the growth is known. What is left to find is how many were
 * <i>replaced</i>: went while as many others came. The keys miss an entry that came and went
 * between the readings, and the counters and the numbering miss a changed key.
 */
public final class Baseline {

  private final Identity identity;
  private final long live;
  private final @Nullable Counters counters;
  private final @Nullable Long lastNumber;
  private final @Nullable EntryHashes entries;

  /** The writes to the table that were counted between the readings. */
  private record Counted(long inserts, long deletes, long entryUpdates) {
    /** Sessions report late, so what inserts and deletes differ by is left to the two counts. */
    long replaced() {
      return Math.min(inserts, deletes) + entryUpdates;
    }
  }

  private Baseline(LiveIndex index, long live, Activity activity, @Nullable Reading reading) {

    this.live = live;
    identity = index.identity();
    counters = activity.counters();
    Numbering numbering = activity.numbering();
    if (numbering == null) {
      lastNumber = null;
    } else {
      lastNumber = reading == null ? numbering.last() : lastNumber(numbering, reading);
    }
    entries = reading == null ? null : EntryHashes.of(reading);
  }

  public static Baseline of(Reading reading) {
    return new Baseline(reading.index(), reading.live(), reading.activity(), reading);
  }

  /** Reads no page and no key of an index that {@link LiveIndex#countsEveryEntry}. */
  public static Baseline ofCounts(LiveIndex index) throws SQLException {
    return new Baseline(index, index.estimatedRows(), index.activity(), null);
  }

  public boolean isOf(LiveIndex index) {
    return index.identity().tree().equals(identity.tree());
  }

  public Observation until(Reading later, Duration span) {
    long grown = later.live() - live;
    long replaced = replaced(later, Math.max(0, grown));
    return new Observation(span, replaced + Math.max(0, grown), replaced + Math.max(0, -grown));
  }

  private long replaced(Reading later, long grown) {
    long byKeys =
        entries == null || !identity.encoding().equals(later.index().identity().encoding())
            ? 0
            : entries.replacedBy(EntryHashes.of(later));
    Counters now = later.activity().counters();
    Optional<Counted> counted = counted(now);
    if (later.index().isPartial()) {
      long passed =
          getsEveryNewRow(later)
              ? counted.map(Counted::inserts).orElseGet(() -> numbered(later)) - grown
              : 0;
      // A row that was updated in place has moved too, but has kept its entry.
      long most =
          later.activity().vacuuming() == null
              ? Long.MAX_VALUE
              : counted.map(Counted::replaced).orElse(Long.MAX_VALUE);
      return Math.min(most, Math.max(byKeys, passed));
    }
    if (counted.isPresent()) {
      return Math.max(byKeys, counted.get().replaced());
    }
    // All that was counted after a reset has happened between the readings.
    long sinceReset =
        now != null && wasReset(now)
            ? new Counted(now.inserts(), now.deletes(), now.entryUpdates()).replaced()
            : 0;
    return Math.max(Math.max(byKeys, sinceReset), unseen(later, grown, byKeys));
  }

  /** Counters that stand still may only be late, so they prove nothing. */
  private Optional<Counted> counted(@Nullable Counters now) {
    if (counters == null || now == null || wasReset(now) || writes(now) == writes(counters)) {
      return Optional.empty();
    }
    return Optional.of(
        new Counted(
            now.inserts() - counters.inserts(),
            now.deletes() - counters.deletes(),
            Math.max(0, now.entryUpdates() - counters.entryUpdates())));
  }

  private static long writes(Counters counts) {
    return counts.inserts() + counts.deletes() + counts.updates();
  }

  private boolean wasReset(Counters now) {
    return counters != null
        && (now.inserts() < counters.inserts()
            || now.deletes() < counters.deletes()
            || now.updates() < counters.updates());
  }

  /** Counts the numbers that were given out and added no entry, if they were those of rows. */
  private long unseen(Reading later, long grown, long byKeys) {
    Numbering numbering = later.activity().numbering();
    if (numbering == null || !(numbering.assigned() || areNewNumbersDense(later))) {
      return 0;
    }
    long numbered = numbered(later);
    boolean skipped =
        byKeys == 0 && (double) numbered <= Thresholds.NUMBERS_FOR_A_ROW * (double) grown;
    return skipped ? 0 : numbered - grown;
  }

  private long numbered(Reading later) {
    Numbering numbering = later.activity().numbering();
    return numbering == null || lastNumber == null
        ? 0
        : Math.max(0, (lastNumber(numbering, later) - lastNumber) / numbering.step());
  }

  private static long lastNumber(Numbering numbering, Reading reading) {
    return Arrays.stream(reading.positions(numbering.source())).reduce(numbering.last(), Math::max);
  }

  /** A queue's index holds the newest rows, or once it has been worked off, their dead entries. */
  private boolean getsEveryNewRow(Reading later) {
    return areNewNumbersDense(later) || (later.dead() > later.live());
  }

  /** Tells whether the index has most of the numbers from its oldest new row's to the last. */
  private boolean areNewNumbersDense(Reading later) {
    Numbering numbering = later.activity().numbering();
    Long before = lastNumber;
    if (numbering == null || before == null) {
      return false;
    }
    LongSummaryStatistics fresh =
        Arrays.stream(later.positions(numbering.source()))
            .filter(number -> number > before)
            .summaryStatistics();
    double numbers =
        ((double) lastNumber(numbering, later) - (double) fresh.getMin())
                / (double) numbering.step()
            + 1;
    return fresh.getCount() > 1
        && (double) fresh.getCount() / later.ranges().share()
            >= Thresholds.WINDOW_DENSITY * numbers;
  }
}
