package org.leafbench.workloads.internal.key;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column's values as bytes, end to end in pages, so that nothing is copied as it grows. A number
 * is eight bytes, high first, with the sign turned over so that it sorts as its bytes do.
 */
public final class PackedValues implements Values {
  private static final int PAGE_BITS = 16;
  private static final int PAGE_BYTES = 1 << PAGE_BITS;
  private static final int IN_PAGE = PAGE_BYTES - 1;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final KeyBudget room;
  private final BitSet nulls = new BitSet();
  private byte[][] pages = new byte[1][];
  private int used;
  private int size;

  /**
   * Where each value starts, and the last ends. Not needed while all have the first one's width.
   */
  private int @Nullable [] starts;

  private int firstWidth;

  public PackedValues(KeyBudget room) {
    this.room = room;
  }

  public void addNull() {
    nulls.set(size);
    // The filler keeps a column of one width so.
    add(new byte[starts == null ? firstWidth : 0]);
  }

  public void add(byte[] value) {
    for (int from = 0; from < value.length; ) {
      int length = Math.min(value.length - from, PAGE_BYTES - (used & IN_PAGE));
      System.arraycopy(value, from, lastPage(), used & IN_PAGE, length);
      used += length;
      from += length;
    }
    endValue(value.length);
  }

  public void addNumber(long number) {
    put(number ^ Long.MIN_VALUE);
    endValue(Long.BYTES);
  }

  /** Adds sixteen bytes. A column that is added to in this way holds nothing of another width. */
  public void add(long high, long low) {
    put(high);
    put(low);
    endValue(2 * Long.BYTES);
  }

  /** Returns the bytes that {@link #number} reads as this number. */
  public static byte[] bytesOf(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number ^ Long.MIN_VALUE).array();
  }

  /** A double's bits sort as it does, once those of a negative one are turned over. */
  public static long sortable(double number) {
    long bits = Double.doubleToLongBits(number);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  private void put(long word) {
    LONGS.set(lastPage(), used & IN_PAGE, word);
    used += Long.BYTES;
  }

  private byte[] lastPage() {
    int page = used >>> PAGE_BITS;
    if ((used & IN_PAGE) == 0) {
      if (used + PAGE_BYTES < 0) {
        throw room.exceeded();
      }
      room.take(PAGE_BYTES);
      pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
      pages[page] = new byte[PAGE_BYTES];
    }
    return pages[page];
  }

  private void endValue(int width) {
    firstWidth = size == 0 ? width : firstWidth;
    int[] known = starts;
    if (known == null && width != firstWidth) {
      room.take((long) Integer.BYTES * size);
      known = IntStream.rangeClosed(0, size).map(row -> row * firstWidth).toArray();
    }
    size++;
    if (known != null) {
      if (size == known.length) {
        room.take((long) Integer.BYTES * (size / 2 + 1));
        known = Arrays.copyOf(known, size + size / 2 + 1);
      }
      known[size] = used;
      starts = known;
    }
  }

  public PackedValues without(BitSet rows) {
    PackedValues rest = new PackedValues(room);
    for (int row = rows.nextClearBit(0); row < size; row = rows.nextClearBit(row + 1)) {
      rest.nulls.set(rest.size, isNull(row));
      rest.add(bytes(row));
    }
    return rest;
  }

  public int size() {
    return size;
  }

  public boolean hasNulls() {
    return !nulls.isEmpty();
  }

  private int start(int row) {
    int[] known = starts;
    return known == null ? row * firstWidth : known[row];
  }

  @Override
  public boolean isNull(int row) {
    return nulls.get(row);
  }

  @Override
  public long number(int row) {
    int at = start(row);
    if (width(row) >= Long.BYTES && (at & IN_PAGE) <= PAGE_BYTES - Long.BYTES) {
      return (long) LONGS.get(pages[at >>> PAGE_BITS], at & IN_PAGE) ^ Long.MIN_VALUE;
    }
    long unsigned =
        (long) chunk(row, 0) << Integer.SIZE | Integer.toUnsignedLong(chunk(row, CHUNK));
    return unsigned ^ Long.MIN_VALUE;
  }

  @Override
  public byte[] bytes(int row) {
    byte[] value = new byte[width(row)];
    for (int to = 0; to < value.length; ) {
      int at = start(row) + to;
      int length = Math.min(value.length - to, PAGE_BYTES - (at & IN_PAGE));
      System.arraycopy(pages[at >>> PAGE_BITS], at & IN_PAGE, value, to, length);
      to += length;
    }
    return value;
  }

  @Override
  public int width(int row) {
    return start(row + 1) - start(row);
  }

  @Override
  public int chunk(int row, int offset) {
    int at = start(row) + offset;
    int left = width(row) - offset;
    if (left >= CHUNK && (at & IN_PAGE) <= PAGE_BYTES - CHUNK) {
      return (int) INTS.get(pages[at >>> PAGE_BITS], at & IN_PAGE);
    }
    int chunk = 0;
    for (int i = 0; i < CHUNK; i++) {
      int next = i < left ? pages[(at + i) >>> PAGE_BITS][(at + i) & IN_PAGE] & 0xFF : 0;
      chunk = chunk << Byte.SIZE | next;
    }
    return chunk;
  }
}
