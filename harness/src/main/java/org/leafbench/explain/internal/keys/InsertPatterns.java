package org.leafbench.explain.internal.keys;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * The patterns in which an index's keys came.
 *
 * @param shares the share of the rows that came in each
 * @param runLength the length of the short runs that hold most rows; 0 if there are none
 * @param longRuns the number of long runs
 */
public record InsertPatterns(Map<Pattern, Double> shares, int runLength, int longRuns) {

  /** How one key came. A long run fills at least two leaves. */
  public enum Pattern {
    /** Above all others. */
    APPENDS,
    /** A little out of order, among the highest keys. */
    LATE_APPENDS,
    /** In a long ascending run, below other keys. */
    INNER_APPENDS,
    /** In a long descending run. */
    DESCENDING,
    SHORT_RUNS,
    RANDOM
  }

  /** Takes the entries that a full leaf holds. */
  public static InsertPatterns of(Landings landings, int capacity) {
    int size = landings.keys().size();
    int[] lengths = new int[size];
    int[] rises = new int[size];
    int[] prompt = new int[size];
    for (int row = 0; row < size; row++) {
      int run = landings.run(row);
      lengths[run]++;
      if (run != row) {
        rises[run] += landings.ascends(row) ? 1 : -1;
        prompt[run] += row - landings.leader(row) <= 1 + row / Thresholds.VERY_RECENT ? 1 : 0;
      }
    }
    int longRun = Math.max(Thresholds.BEYOND_CHANCE, Thresholds.LONG_RUN_LEAVES * capacity);
    BitSet atEnd = atEnd(landings, capacity);
    int[] counts = new int[Pattern.values().length];
    int[] rowsByLength = new int[longRun];
    for (int row = 0; row < size; row++) {
      int run = landings.run(row);
      Pattern pattern = Pattern.RANDOM;
      if (atEnd.get(row)) {
        pattern = landings.above(row) == Landings.NONE ? Pattern.APPENDS : Pattern.LATE_APPENDS;
      } else if (lengths[run] >= longRun) {
        pattern =
            -rises[run] < Thresholds.NET_DESCENT * lengths[run]
                ? Pattern.INNER_APPENDS
                : Pattern.DESCENDING;
      } else if (lengths[run] >= Thresholds.BEYOND_CHANCE
          || prompt[run] >= Thresholds.PROMPT_SHARE * lengths[run]) {
        pattern = Pattern.SHORT_RUNS;
        rowsByLength[lengths[run]]++;
      }
      counts[slot(pattern)]++;
    }
    Map<Pattern, Double> shares = new EnumMap<>(Pattern.class);
    Arrays.stream(Pattern.values())
        .forEach(each -> shares.put(each, (double) counts[slot(each)] / Math.max(1, size)));
    return new InsertPatterns(
        shares,
        IntStream.range(0, longRun)
            .reduce(0, (best, next) -> rowsByLength[next] > rowsByLength[best] ? next : best),
        (int) Arrays.stream(lengths).filter(length -> length >= longRun).count());
  }

  /**
   * Counts the newest rows that are fit to be imitated. If the latest eighth came otherwise than
   * the newer half did, the pattern has changed, and only that eighth shows how it will go on.
   */
  public static int rowsLikeTheLatest(Landings landings) {
    int size = landings.keys().size();
    int latest = (int) Math.ceil(Thresholds.LATEST * size);
    double[] now = ways(landings, size - latest);
    double[] before = ways(landings, (int) ((1 - Thresholds.IMITATED) * size));
    double moved =
        IntStream.range(0, now.length).mapToDouble(way -> Math.abs(now[way] - before[way])).sum()
            / 2;
    return moved > Thresholds.CHANGED_PATTERN ? latest : size;
  }

  /**
   * Returns the shares of the rows from one on that were appended, ascended, descended or did none.
   */
  private static double[] ways(Landings landings, int from) {
    double[] shares = new double[4];
    int size = landings.keys().size();
    for (int row = from; row < size; row++) {
      int way =
          landings.above(row) == Landings.NONE
              ? 0
              : landings.ascends(row) ? 1 : landings.leader(row) != Landings.NONE ? 2 : 3;
      shares[way] += 1.0 / (size - from);
    }
    return shares;
  }

  /** Returns the rows that had nothing above them, or a key that was the highest a moment ago. */
  private static BitSet atEnd(Landings landings, int capacity) {
    BitSet rows = new BitSet();
    int[] highest = new int[landings.keys().size()];
    for (int row = 0; row < highest.length; row++) {
      int above = landings.above(row);
      highest[row] = above == Landings.NONE ? row : highest[above];
      rows.set(
          row,
          row - highest[row]
              <= Math.min(Thresholds.LATE_LEAVES * capacity, row / Thresholds.RECENT));
    }
    return rows;
  }

  @SuppressWarnings("EnumOrdinal") // A map would cost more than all else that is done for a row.
  private static int slot(Pattern pattern) {
    return pattern.ordinal();
  }

  /** Tells whether the rows were read in the key's own order, which any lost order would be too. */
  public boolean areInKeyOrder() {
    return share(Pattern.APPENDS) > 1 - Thresholds.FEW_STRAYS;
  }

  public double share(Pattern pattern) {
    return shares.getOrDefault(pattern, 0.0);
  }
}
