package org.leafbench.explain.internal.traffic;

import java.time.Duration;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.Activity.Vacuuming;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.RowSorter;

/** What the counters, the schema and the keys say of an index's past, before the twin is asked. */
public final class Clues {
  private static final Pattern TIME_OF_CHANGE =
      Pattern.compile(
          "(?i)\"?(last_?(seen|login|visit|used|activ|access|updat|modif|chang)\\w*|\\w*(updated|modified|changed|seen|touched|accessed|heartbeat)(_?(at|on|time|date|ts))?|\\w*(update|modify|change)_?(time|date)|mtime)\"?");

  private final Reading reading;
  private final boolean timeOfChange;
  private final Activity activity;
  private final long live;
  private final @Nullable Survivors survivors;

  public Clues(Reading reading) {
    this.reading = reading;
    activity = reading.activity();
    live = reading.live();
    Numbering numbering = activity.numbering();
    survivors =
        numbering == null
            ? null
            : Survivors.of(numbering, reading.positions(numbering.source()), live);
    timeOfChange = findTimeOfChange();
  }

  public Activity activity() {
    return activity;
  }

  public long live() {
    return live;
  }

  public Optional<Survivors> survivors() {
    return Optional.ofNullable(survivors);
  }

  public boolean isPartial() {
    return reading.index().isPartial();
  }

  /** Returns the share of the table's rows that the index holds. */
  double shareOfTable() {
    Counters counters = activity.counters();
    return counters == null || !isPartial()
        ? 1
        : Math.min(1, (double) live / (double) Math.max(1, counters.rows()));
  }

  /** Counts the rows that are known to have been deleted. A reset loses counts, but not gaps. */
  public long deletes() {
    Counters counters = activity.counters();
    Numbering numbering = activity.numbering();
    long counted = counters == null ? 0 : counters.deletes();
    if (areCountersWhole() || survivors == null || numbering == null || isPartial()) {
      return counted;
    }
    long oldest = isRound(survivors.missingBefore()) ? 0 : survivors.missingBefore();
    boolean oneByOne =
        numbering.assigned()
            || (double) survivors.window()
                >= Math.max(Thresholds.MANY_VALUES, Thresholds.NO_WINDOW * (double) live);
    long missing = oneByOne ? survivors.missing() + oldest : 0;
    // Failed inserts use up numbers too.
    return Math.max(counted, (double) missing > Thresholds.FEW_GAPS * (double) live ? missing : 0);
  }

  /** People start a counter at a number such as 1000 or 50001. Deletes seldom end at one. */
  private static boolean isRound(long skipped) {
    return LongStream.of(skipped, skipped + 1)
        .anyMatch(start -> Long.toString(start).matches("[1-9]0+"));
  }

  /** Counts the rows that may have been deleted: every number that has no entry. */
  public long possibleDeletes() {
    long missing = survivors == null ? 0 : survivors.missing() + survivors.missingBefore();
    return areCountersWhole() || (double) missing <= Thresholds.FEW_GAPS * (double) live
        ? deletes()
        : Math.max(deletes(), missing);
  }

  /** Counts the updates that are known to have made an entry. */
  public long entryUpdates() {
    Counters counters = activity.counters();
    return counters == null ? 0 : counters.entryUpdates();
  }

  /** Counts the updates that made an entry only if they changed the key. */
  public long possibleUpdates() {
    Counters counters = activity.counters();
    if (counters == null || (activity.vacuuming() == null && !counters.whole())) {
      return isKeyATimeOfChange()
          ? Math.round(Thresholds.TURNOVERS * (double) live)
          : counters == null ? 0 : counters.updates();
    }
    return activity.vacuuming() != null ? 0 : counters.updates();
  }

  /**
   * Tells whether the index is on a column such as {@code updated_at}, which has not stayed in the
   * order of the rows. Its entries then came in the order of their keys, each in place of an older.
   */
  public boolean isKeyATimeOfChange() {
    return timeOfChange;
  }

  private boolean findTimeOfChange() {
    Numbering numbering = activity.numbering();
    if (numbering == null || !TIME_OF_CHANGE.matcher(reading.index().columns().get(0)).matches()) {
      return false;
    }
    long[] numbers = reading.positions(numbering.source());
    long median = median(numbers);
    int half = numbers.length / 2;
    long crossed = Arrays.stream(numbers, 0, half).filter(number -> number >= median).count();
    return Math.min(crossed, half - crossed) > Thresholds.FEW_GONE * half;
  }

  private static long median(long[] values) {
    return values.length == 0 ? 0 : RowSorter.sorted(values)[values.length / 2];
  }

  /** Counts the entries that lie side by side and were written by one transaction, as a median. */
  int updatedTogether() {
    long[] written =
        reading.source(OrderSource.Kind.WRITTEN).map(reading::positions).orElse(new long[0]);
    int[] latest = newest(written);
    int[] runs = new int[latest.length];
    for (int from = 0, to = 1; from < latest.length; from = to++) {
      while (to < latest.length
          && latest[to] == latest[to - 1] + 1
          && written[latest[to]] == written[latest[from]]) {
        to++;
      }
      Arrays.fill(runs, from, to, to - from);
    }
    return Arrays.stream(runs).sorted().skip(runs.length / 2).findFirst().orElse(1);
  }

  public boolean areCountersWhole() {
    Counters counters = activity.counters();
    return counters != null && counters.whole();
  }

  /** Tells whether enough entries are known to have gone to leave a mark. */
  public boolean haveEntriesGone() {
    return matters(deletes() + entryUpdates()) || timeOfChange || reading.dead() > 0;
  }

  public boolean matters(long entries) {
    return (double) entries > Thresholds.FEW_GONE * (double) live;
  }

  /** Tells whether it is known that hardly a row was deleted. */
  public boolean wereRowsKept() {
    return (areCountersWhole() || (survivors != null && !isPartial()))
        && !matters(possibleDeletes());
  }

  /**
   * Tells whether the values of a source are consecutive numbers, of which hardly any is missing.
   */
  public boolean countsWithoutGaps(OrderSource source) {
    LongSummaryStatistics values =
        Arrays.stream(reading.positions(source)).distinct().summaryStatistics();
    return values.getCount() >= Thresholds.MANY_VALUES
        && (double) values.getMax() - (double) values.getMin()
            < (1 + Thresholds.FEW_GAPS) * (double) values.getCount();
  }

  /** Tells whether the values of a source rise with the inserts. */
  public boolean follows(OrderSource source, Sample sample) {
    long[] values = reading.positions(source);
    Keys order = sample.keys().order();
    long falls =
        IntStream.range(1, order.size())
            .filter(row -> values[order.get(row)] < values[order.get(row - 1)])
            .count();
    return (double) falls <= (1 - Thresholds.NEARLY_ALL) * order.size();
  }

  /** Tells whether it is known that hardly a row was updated. */
  public boolean wereRowsUnchanged() {
    return areCountersWhole() && !matters(entryUpdates() + possibleUpdates());
  }

  /** Tells whether rows came and went since the last vacuum, or updates come one by one. */
  public boolean isBusy() {
    Vacuuming vacuuming = activity.vacuuming();
    boolean both =
        vacuuming != null
            && vacuuming.sinceLast() != null
            && vacuuming.insertsSince() > 0
            && vacuuming.deadSince() > 0;
    return both || (entryUpdates() > deletes() && areWritesSmall());
  }

  /** Rows that one transaction wrote share a position. */
  private boolean areWritesSmall() {
    return reading
        .source(OrderSource.Kind.WRITTEN)
        .map(reading::positions)
        .filter(
            written ->
                Arrays.stream(newest(written)).mapToLong(entry -> written[entry]).distinct().count()
                    >= Thresholds.MANY_VALUES)
        .isPresent();
  }

  private static int[] newest(long[] positions) {
    long[] sorted = RowSorter.sorted(positions);
    return IntStream.range(0, positions.length)
        .filter(
            entry -> positions[entry] >= sorted[(int) (sorted.length * (1 - Thresholds.LATEST))])
        .toArray();
  }

  /** Tells whether the latest writes are known to have gone to the newest rows alone. */
  boolean doUpdatesFollowInserts() {
    Numbering numbering = activity.numbering();
    Optional<OrderSource> written = reading.source(OrderSource.Kind.WRITTEN);
    if (numbering == null || written.isEmpty() || live == 0) {
      return false;
    }
    long[] numbers = reading.positions(numbering.source());
    long median = median(numbers);
    int[] latest = newest(reading.positions(written.get()));
    return Arrays.stream(latest).filter(entry -> numbers[entry] < median).count()
        < Thresholds.FEW_OLD_ROWS * latest.length;
  }

  /** Tells whether rows are known to have died since the last vacuum, with none inserted. */
  boolean haveInsertsStopped() {
    Vacuuming vacuuming = activity.vacuuming();
    return vacuuming != null
        && vacuuming.sinceLast() != null
        && vacuuming.insertsSince() == 0
        && vacuuming.deadSince() > 0;
  }

  /**
   * Returns the entries that have died between two vacuums, on average. Where there are no vacuums,
   * an entry is cleared with its transaction or soon after.
   */
  long vacuumInterval(long gone) {
    Vacuuming vacuuming = activity.vacuuming();
    if (vacuuming == null) {
      return Sample.COMMIT_KEYS;
    }
    if (!vacuuming.automatic() && vacuuming.vacuums() == 0) {
      return Flow.NEVER;
    }
    long mean = (gone - reading.dead()) / Math.max(1, vacuuming.vacuums());
    long least =
        vacuuming.automatic() ? Math.round(shareOfTable() * (double) vacuuming.threshold()) : 1;
    return Math.max(Math.max(1, least), Math.max(mean, reading.dead()));
  }

  /**
   * Tells whether more rows were deleted than the table can hold, and so not all at once. A table
   * that was emptied has shrunk, so it also takes several vacuums.
   */
  boolean wereDeletesRepeated() {
    Vacuuming vacuuming = activity.vacuuming();
    return vacuuming != null
        && vacuuming.vacuums() > 2
        && vacuuming.places() > 0
        && deletes() > vacuuming.places();
  }

  /** Tells whether nothing shows that entries went more than once, so that it may not recur. */
  public boolean mayHaveBeenOnce() {
    Vacuuming vacuuming = activity.vacuuming();
    return vacuuming != null && vacuuming.vacuums() <= 1 && !isBusy();
  }

  /**
   * Tells whether entries are waiting for a vacuum, or the index has been emptied as a queue is.
   */
  public boolean mayGoOn() {
    return !mayHaveBeenOnce() || reading.dead() > 0 || isPartial() || live == 0;
  }

  /** Returns the entries that die each second, where the engine's counts have a time. */
  public OptionalDouble deathsPerSecond() {
    Vacuuming vacuuming = activity.vacuuming();
    Counters counters = activity.counters();
    if (vacuuming != null && vacuuming.sinceLast() != null && reading.dead() > 0 && isBusy()) {
      return rate(reading.dead(), vacuuming.sinceLast());
    }
    return counters != null && counters.span() != null && !isPartial()
        ? rate(counters.deletes() + counters.entryUpdates(), counters.span())
        : OptionalDouble.empty();
  }

  private static OptionalDouble rate(long entries, Duration span) {
    return entries > 0 && span.toMillis() > 0
        ? OptionalDouble.of(1000.0 * (double) entries / (double) span.toMillis())
        : OptionalDouble.empty();
  }
}
