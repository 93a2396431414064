package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.leafbench.workloads.BadInputException;

/**
 * Keys of any type as bytes that sort as the keys do, packed end to end. No key's bytes begin with
 * all of another's, so columns can simply follow one another.
 */
final class SortKeys {
  private static final int MAX_KEYS = 100_000_000;
  private static final int PAGE_BITS = 18;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  /** A key's end, twice while that array grows, and its place in the sort, its rank and its run. */
  private static final int OVERHEAD_BYTES = 24;

  private static final long MAX_BYTES =
      Math.min(Integer.MAX_VALUE - PAGE_MASK, Runtime.getRuntime().maxMemory() / 5 * 4);

  private final List<byte[]> pages = new ArrayList<>();
  private byte[] page = {};
  private int[] ends = new int[1024];
  private int size;
  private int count;
  private int duplicates;

  void put(Object value) {
    if (value instanceof BigDecimal number) {
      putNumber(number);
    } else if (value instanceof UUID id) {
      putBytes(id.getMostSignificantBits(), 8);
      putBytes(id.getLeastSignificantBits(), 8);
    } else if (value instanceof Timestamps.Moment moment) {
      // Forty bits hold the seconds of every year of four digits.
      Instant instant = moment.instant();
      putBytes(instant.getEpochSecond() + (1L << 39), 5);
      putBytes(instant.getNano(), 4);
    } else {
      putText(value instanceof String text ? text.getBytes(UTF_8) : (byte[]) value);
    }
  }

  /** The sign and the exponent, then pairs of digits; all turned over for a negative number. */
  private void putNumber(BigDecimal number) {
    int flip = number.signum() < 0 ? -1 : 0;
    putBytes(
        (0x8000 + (number.signum() == 0 ? 0 : 0x4000 + number.precision() - number.scale())) ^ flip,
        2);
    String digits = number.unscaledValue().abs().toString();
    for (int i = 0; i < digits.length(); i += 2) {
      int low = i + 1 < digits.length() ? digits.charAt(i + 1) - '0' : 0;
      putByte((1 + 10 * (digits.charAt(i) - '0') + low) ^ flip);
    }
    putByte(flip);
  }

  /** Zero ends the text, so the bytes 0 and 1 are written as 1 1 and 1 2. */
  private void putText(byte[] text) {
    for (byte each : text) {
      if (each == 0 || each == 1) {
        putBytes(0x101 + each, 2);
      } else {
        putByte(each);
      }
    }
    putByte(0);
  }

  private void putBytes(long value, int bytes) {
    for (int i = bytes - 1; i >= 0; i--) {
      putByte((int) (value >>> (8 * i)));
    }
  }

  void putByte(int value) {
    if ((size & PAGE_MASK) == 0) {
      checkRoom();
      page = new byte[PAGE_MASK + 1];
      pages.add(page);
    }
    page[size++ & PAGE_MASK] = (byte) value;
  }

  private void checkRoom() {
    if (count > MAX_KEYS
        || size >= MAX_BYTES
        || size + (long) count * OVERHEAD_BYTES > Runtime.getRuntime().maxMemory() / 5 * 4) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "it is too large after %,d keys. The limits are 100M keys, 2 GiB of keys and the"
                  + " heap. Use fewer rows, or raise JAVA_OPTS=-Xmx...",
              count));
    }
  }

  void endKey() {
    if (count + 1 == ends.length) {
      ends = Arrays.copyOf(ends, ends.length + ends.length / 2);
    }
    ends[++count] = size;
  }

  int count() {
    return count;
  }

  /** Returns how many keys equal an earlier one. Known once {@link #ranks} has run. */
  int duplicates() {
    return duplicates;
  }

  /**
   * Returns each key's place in sorted order. Equal keys keep their order, as in a non-unique
   * index. It sorts on four bytes at a time, and goes deeper only where keys agree so far.
   */
  int[] ranks() {
    long[] order = new long[count];
    Arrays.setAll(order, key -> key);
    Deque<Stretch> unsorted = new ArrayDeque<>();
    unsorted.push(sort(order, 0, count, 0));
    while (!unsorted.isEmpty()) {
      Stretch stretch = unsorted.pop();
      int to = stretch.from() + 1;
      while (to < stretch.to() && order[to] >> 32 == order[stretch.from()] >> 32) {
        to++;
      }
      if (to < stretch.to()) {
        unsorted.push(new Stretch(to, stretch.to(), stretch.depth()));
      }
      int key = (int) order[stretch.from()];
      if (ends[key + 1] - ends[key] <= stretch.depth() + Integer.BYTES) {
        duplicates += to - stretch.from() - 1;
      } else if (to - stretch.from() > 1) {
        unsorted.push(sort(order, stretch.from(), to, stretch.depth() + Integer.BYTES));
      }
    }
    int[] ranks = new int[count];
    for (int rank = 0; rank < count; rank++) {
      ranks[(int) order[rank]] = rank;
    }
    return ranks;
  }

  /** Places that are sorted up to and including the four bytes at {@code depth}. */
  private record Stretch(int from, int to, int depth) {}

  private Stretch sort(long[] order, int from, int to, int depth) {
    for (int place = from; place < to; place++) {
      int key = (int) order[place];
      int bytes = 0;
      for (int at = ends[key] + depth; at < ends[key] + depth + Integer.BYTES; at++) {
        bytes =
            bytes << 8
                | (at < ends[key + 1] ? pages.get(at >>> PAGE_BITS)[at & PAGE_MASK] & 0xFF : 0);
      }
      order[place] = (long) (bytes ^ Integer.MIN_VALUE) << 32 | key;
    }
    Arrays.sort(order, from, to);
    return new Stretch(from, to, depth);
  }
}
