package org.leafbench.engine.postgres.internal.live;

import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Chooses which pages of a file to read. */
final class BlockChoice {
  /** The most pages of one index or table that a step reads without {@code --exact}. */
  static final int BUDGET = 1000;

  private BlockChoice() {}

  /**
   * Returns one block at random from each of {@code count} equal stretches. That follows a trend
   * along the file as even steps would, and no period in the data can fall in with it.
   */
  static long[] spread(long first, long blocks, int count) {
    SplittableRandom random = new SplittableRandom(blocks);
    long[] chosen = new long[count];
    for (int i = 0; i < count; i++) {
      chosen[i] = first + random.nextLong(i * blocks / count, (i + 1) * blocks / count);
    }
    return chosen;
  }

  /** Returns blocks as a set of rows in SQL, whose one column is named "block". */
  static String asRows(long[] blocks) {
    StringJoiner list = new StringJoiner(",", "unnest('{", "}'::bigint[]) block");
    for (long block : blocks) {
      list.add(Long.toString(block));
    }
    return list.toString();
  }
}
