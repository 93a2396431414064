package org.leafbench.workloads.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A set of numbers below a bound that finds a number's neighbours in a few word operations, however
 * far away they are. Each level of bits marks the words of the level below that are not empty.
 */
public final class RankSet {
  public static final int NONE = -1;

  private final long[][] levels;

  public RankSet(int bound) {
    List<long[]> stack = new ArrayList<>();
    int bits = bound;
    do {
      bits = (bits >>> 6) + 1;
      stack.add(new long[bits]);
    } while (bits > 1);
    levels = stack.toArray(new long[0][]);
  }

  public boolean contains(int value) {
    return (levels[0][value >>> 6] & 1L << value) != 0;
  }

  public void add(int value) {
    int index = value;
    for (long[] words : levels) {
      long before = words[index >>> 6];
      words[index >>> 6] = before | 1L << index;
      if (before != 0) {
        return;
      }
      index >>>= 6;
    }
  }

  public void remove(int value) {
    int index = value;
    for (long[] words : levels) {
      words[index >>> 6] &= ~(1L << index);
      if (words[index >>> 6] != 0) {
        return;
      }
      index >>>= 6;
    }
  }

  /** Tells whether this is the greatest member among the 64 numbers that share its word. */
  public boolean isLastInWord(int value) {
    return levels[0][value >>> 6] >>> value == 1;
  }

  /** Returns the greatest member that is at most {@code value}, or {@link #NONE}. */
  public int floor(int value) {
    int index = value;
    for (int level = 0; level < levels.length && index >= 0; level++) {
      long atOrBelow = levels[level][index >>> 6] << ~index;
      if (atOrBelow != 0) {
        index -= Long.numberOfLeadingZeros(atOrBelow);
        while (--level >= 0) {
          index = index << 6 | 63 - Long.numberOfLeadingZeros(levels[level][index]);
        }
        return index;
      }
      index = (index >>> 6) - 1;
    }
    return NONE;
  }

  /** Returns the least member that is at least {@code value}, or {@link #NONE}. */
  public int ceiling(int value) {
    int index = value;
    for (int level = 0; level < levels.length && index >>> 6 < levels[level].length; level++) {
      long atOrAbove = levels[level][index >>> 6] >>> index;
      if (atOrAbove != 0) {
        index += Long.numberOfTrailingZeros(atOrAbove);
        while (--level >= 0) {
          index = index << 6 | Long.numberOfTrailingZeros(levels[level][index]);
        }
        return index;
      }
      index = (index >>> 6) + 1;
    }
    return NONE;
  }

  /** Returns the member that has {@code skip} members between {@code from} and itself. */
  public int select(int from, int skip) {
    int remaining = skip;
    for (int at = ceiling(from); at != NONE; at = ceiling((at | 63) + 1)) {
      long word = levels[0][at >>> 6] >>> at;
      if (remaining < Long.bitCount(word)) {
        for (; remaining > 0; remaining--) {
          word &= word - 1;
        }
        return at + Long.numberOfTrailingZeros(word);
      }
      remaining -= Long.bitCount(word);
    }
    return NONE;
  }

  /** Adds up the weights of the first {@code count} members from {@code from} on. */
  public int weigh(int from, int count, int[] weights) {
    int sum = 0;
    for (int left = count, at = from; left > 0; at = (at | 63) + 1) {
      at = ceiling(at);
      for (long word = levels[0][at >>> 6] >>> at; word != 0 && left > 0; word &= word - 1) {
        sum += weights[at + Long.numberOfTrailingZeros(word)];
        left--;
      }
    }
    return sum;
  }

  /** Counts the members from {@code from} up to, but not including, {@code to}. */
  public int count(int from, int to) {
    int count = 0;
    for (int at = ceiling(from); at != NONE && at < to; at = ceiling((at | 63) + 1)) {
      long word = levels[0][at >>> 6] >>> at;
      count += Long.bitCount(to - at < 64 ? word & ((1L << (to - at)) - 1) : word);
    }
    return count;
  }
}
