package org.leafbench.workloads;

import java.util.stream.IntStream;

/** A set of ranks that tells in a few steps whether any lies in a range, however wide. */
final class RankSet {
  private static final int WORD_BITS = 6;

  /** The first has a bit for each rank, and each other a bit for each word in use below it. */
  private final long[][] levels;

  RankSet(int size) {
    levels =
        IntStream.iterate(size, bits -> bits > 0, bits -> bits >> WORD_BITS)
            .mapToObj(bits -> new long[(bits >> WORD_BITS) + 1])
            .toArray(long[][]::new);
  }

  void add(int rank) {
    int bit = rank;
    for (long[] words : levels) {
      words[bit >> WORD_BITS] |= 1L << bit;
      bit >>= WORD_BITS;
    }
  }

  void remove(int rank) {
    int bit = rank;
    for (long[] words : levels) {
      words[bit >> WORD_BITS] &= ~(1L << bit);
      bit >>= WORD_BITS;
      if (words[bit] != 0) {
        return;
      }
    }
  }

  /** Neither end counts. */
  boolean holdsAnyBetween(int low, int high) {
    for (int level = 0, first = low + 1, last = high - 1; first <= last; level++) {
      long fromFirst = levels[level][first >> WORD_BITS] & (-1L << first);
      long upToLast = levels[level][last >> WORD_BITS] & (-1L >>> ~last);
      if (first >> WORD_BITS == last >> WORD_BITS) {
        return (fromFirst & upToLast) != 0;
      }
      if ((fromFirst | upToLast) != 0) {
        return true;
      }
      first = (first >> WORD_BITS) + 1;
      last = (last >> WORD_BITS) - 1;
    }
    return false;
  }
}
