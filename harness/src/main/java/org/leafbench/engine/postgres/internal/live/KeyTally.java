package org.leafbench.engine.postgres.internal.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.leafbench.engine.postgres.internal.format.RawPage;

/**
 * The keys on the leaves that were read, by their size and their number of rows. It also keeps a
 * few keys at random with their rows, to be looked up in the table.
 */
final class KeyTally {
  private static final int KEPT_KEYS = 2000;
  private static final int KEPT_ROWS = 32;

  /** How often the loss of rows is drawn for keys of one kind. */
  private static final int DRAWS = 200;

  private final boolean groupsEqualKeys;
  private final Random random = new Random(1);

  /** Counts by a key's rows x 65,536 + its size. */
  private final Map<Long, long[]> kinds = new TreeMap<>();

  private final List<long[]> kept = new ArrayList<>();
  private final long[] openPointers = new long[KEPT_ROWS];
  private long lastKind = -1;
  private long[] lastCount = {0};
  private long openRows;
  private int openBytes;
  private long keys;
  private long entries;

  /** Takes whether a rebuild would put the rows of equal keys together. */
  KeyTally(boolean groupsEqualKeys) {
    this.groupsEqualKeys = groupsEqualKeys;
  }

  /**
   * Adds a leaf and returns its entries. A key that goes on in the next leaf is joined to the first
   * of whichever leaf is added next, so the number of keys is right in any order of leaves.
   */
  int add(RawPage leaf) {
    int found = 0;
    int previous = -1;
    for (int item = leaf.hasHighKey() ? 1 : 0, end = leaf.items(); item < end; item++) {
      int at = leaf.start(item);
      if (previous >= 0 && !(groupsEqualKeys && leaf.sameKey(previous, at))) {
        closeKey();
      }
      int rows = leaf.rows(at);
      for (int row = 0; groupsEqualKeys && row < rows && openRows + row < KEPT_ROWS; row++) {
        openPointers[(int) openRows + row] = leaf.row(at, row);
      }
      openRows += rows;
      openBytes = leaf.keyBytes(at);
      found += rows;
      previous = at;
    }
    if (!groupsEqualKeys || !leaf.endsWithinKey()) {
      closeKey();
    }
    entries += found;
    return found;
  }

  /** Ends the key that is being read. It must be called after the last leaf. */
  void closeKey() {
    if (openRows == 0) {
      return;
    }
    long kind = (openRows << 16) | openBytes;
    if (kind != lastKind) {
      lastKind = kind;
      lastCount = kinds.computeIfAbsent(kind, unused -> new long[1]);
    }
    lastCount[0]++;
    keys++;
    if (groupsEqualKeys) {
      keepAtRandom();
    }
    openRows = 0;
  }

  private void keepAtRandom() {
    int rows = (int) Math.min(openRows, KEPT_ROWS);
    if (kept.size() < KEPT_KEYS) {
      kept.add(Arrays.copyOf(openPointers, rows));
    } else if (random.nextLong(keys) < KEPT_KEYS) {
      kept.set(random.nextInt(KEPT_KEYS), Arrays.copyOf(openPointers, rows));
    }
  }

  long entries() {
    return entries;
  }

  /** Tells whether it matters to a rebuild which rows are dead, and not only how many. */
  boolean hasRepeats() {
    return groupsEqualKeys && entries > keys;
  }

  /** Returns the rows of keys picked at random, in random order. */
  List<long[]> someKeys() {
    Collections.shuffle(kept, random);
    return kept;
  }

  /** Returns the share of keys that would keep a row, if rows died independently. */
  double survivorsByChance(double liveShare) {
    double left = 0;
    for (Map.Entry<Long, long[]> kind : kinds.entrySet()) {
      long rows = kind.getKey() >> 16;
      left += (double) kind.getValue()[0] * (1 - Math.pow(1 - liveShare, (double) rows));
    }
    return left / (double) keys;
  }

  /**
   * Gives a rebuild the keys as they are without their dead rows. A key that survives keeps one
   * row, and each of its other rows with the chance that makes the total come out right.
   *
   * @param liveShare the share of entries that are live
   * @param survivors the share of keys that have a live entry
   */
  void addTo(RebuiltSize rebuild, double liveShare, double survivors) {
    double others = survivors * (double) (entries - keys);
    double chance =
        others > 0 ? (liveShare * (double) entries - survivors * (double) keys) / others : 1;
    kinds.forEach(
        (kind, count) -> {
          long rows = kind >> 16;
          long draws = rows == 1 || chance >= 1 ? 1 : Math.min(count[0], DRAWS);
          for (long draw = 0; draw < draws; draw++) {
            rebuild.add(
                (int) (kind & 0xFFFF), 1 + binomial(rows - 1, chance), (double) count[0] / draws);
          }
        });
  }

  /** Many trials give their mean: the spread then changes no posting list's cost for each row. */
  private long binomial(long trials, double chance) {
    if (trials > 100) {
      return Math.round((double) trials * Math.max(0, Math.min(1, chance)));
    }
    long hits = 0;
    for (long trial = 0; trial < trials; trial++) {
      hits += random.nextDouble() < chance ? 1 : 0;
    }
    return hits;
  }
}
