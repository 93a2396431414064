package org.leafbench.workloads.internal.key;

import java.util.Arrays;

/** Sorts longs on their high halves in three passes, where comparisons would take log n. */
final class RadixSort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Below this, clearing the counts costs more than comparing. */
  private static final int FEWEST = 512;

  private RadixSort() {}

  /** The low halves must ascend, and go on doing so among equal high halves. */
  static void byHighHalf(long[] values, int from, int to) {
    int size = to - from;
    if (size < FEWEST) {
      Arrays.sort(values, from, to);
      return;
    }
    long varying = 0;
    boolean sorted = true;
    for (int i = from + 1; i < to; i++) {
      varying |= values[i] ^ values[from];
      sorted &= values[i - 1] <= values[i];
    }
    if (sorted) {
      return;
    }
    long[] spare = new long[size];
    boolean inSpare = false;
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      if ((varying >>> shift) % DIGITS != 0) {
        if (inSpare) {
          scatter(spare, 0, values, from, size, shift);
        } else {
          scatter(values, from, spare, 0, size, shift);
        }
        inSpare = !inSpare;
      }
    }
    if (inSpare) {
      System.arraycopy(spare, 0, values, from, size);
    }
  }

  private static void scatter(long[] source, int from, long[] target, int at, int size, int shift) {
    int[] next = new int[DIGITS + 1];
    for (int i = from; i < from + size; i++) {
      next[digit(source[i], shift) + 1]++;
    }
    next[0] = at;
    for (int digit = 0; digit < DIGITS; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = from; i < from + size; i++) {
      target[next[digit(source[i], shift)]++] = source[i];
    }
  }

  private static int digit(long value, int shift) {
    return (int) ((value ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }
}
