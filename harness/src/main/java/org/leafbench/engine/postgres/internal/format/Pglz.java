package org.leafbench.engine.postgres.internal.format;

import java.util.Arrays;

/**
 * How short PostgreSQL's own compression makes a value ({@code pg_lzcompress.c}, with its default
 * strategy). A byte is either copied, or begins a reference to earlier bytes that takes two or
 * three. Every eight of these tokens share a control byte.
 */
final class Pglz {
  /** The answer for a value that would not lose a quarter of its length. */
  static final int NO_GAIN = -1;

  private static final int SHORTEST_INPUT = 32;
  private static final int FIRST_MATCH_BY = 1024;
  private static final int SHORTEST_MATCH = 3;
  private static final int LONGEST_IN_TWO_BYTES = 17;
  private static final int LONGEST_MATCH = 273;
  private static final int GOOD_MATCH = 128;
  private static final int REACH = 4095;

  private final byte[] input;

  /** Chains of the positions that share a hash, newest first. They count from 1, and 0 ends one. */
  private final int[] newest;

  private final int[] older;

  private Pglz(byte[] input) {
    this.input = input;
    newest = new int[8 * Math.max(64, Math.min(1024, Integer.highestOneBit(input.length)))];
    older = new int[input.length];
  }

  /** Returns the length of the compressed bytes, or {@link #NO_GAIN}. */
  static int length(byte[] input) {
    return input.length < SHORTEST_INPUT ? NO_GAIN : new Pglz(input).compress();
  }

  private int compress() {
    long limit = input.length * 75L / 100;
    int output = 0;
    boolean matched = false;
    int at = 0;
    for (int token = 0; at < input.length; token++) {
      if (output >= limit || (!matched && output >= FIRST_MATCH_BY)) {
        return NO_GAIN;
      }
      int covered = longestMatch(at);
      output += token % Byte.SIZE == 0 ? 1 : 0;
      if (covered < SHORTEST_MATCH) {
        covered = 1;
        output++;
      } else {
        matched = true;
        output += covered > LONGEST_IN_TWO_BYTES ? 3 : 2;
      }
      for (int end = at + covered; at < end; at++) {
        int hash = hash(at);
        older[at] = newest[hash];
        newest[hash] = at + 1;
      }
    }
    return output < limit ? output : NO_GAIN;
  }

  /** With each candidate that it has tried, the search settles for a tenth less. */
  private int longestMatch(int at) {
    int most = Math.min(LONGEST_MATCH, input.length - at);
    int longest = 0;
    int enough = GOOD_MATCH;
    for (int from = newest[hash(at)] - 1; from >= 0 && at - from < REACH; from = older[from] - 1) {
      int differs = Arrays.mismatch(input, from, from + most, input, at, at + most);
      longest = Math.max(longest, differs < 0 ? most : differs);
      if (longest >= enough) {
        break;
      }
      enough -= enough / 10;
    }
    return longest;
  }

  /** Bytes are signed here, as C's {@code char} is on x86. */
  private int hash(int at) {
    int hash =
        input.length - at < 4
            ? input[at]
            : (input[at] << 6) ^ (input[at + 1] << 4) ^ (input[at + 2] << 2) ^ input[at + 3];
    return hash & (newest.length - 1);
  }
}
