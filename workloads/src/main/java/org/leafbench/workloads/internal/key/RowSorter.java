package org.leafbench.workloads.internal.key;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;

/**
 * Puts rows into the order of their index. It sorts on four bytes at a time, and goes deeper only
 * where rows agree so far. Equal keys keep their insert order, as under a row id.
 */
public final class RowSorter {
  /** The offset at which a column's nulls are set apart, before its first byte is looked at. */
  private static final int NULLS = -Values.CHUNK;

  /** The offset at which widths decide, since a chunk cannot tell a zero from a value's end. */
  private static final int WIDTHS = Integer.MAX_VALUE;

  /** The fewest places that are worth handing to another thread. */
  private static final int SHARE = 1 << 15;

  private static final long ROW_BITS = 0xFFFF_FFFFL;

  private final List<Column> columns;
  private final boolean nullsLow;

  /** At each place, a chunk in the high half and a row in the low. */
  private final long[] places;

  /** At each place, the leading columns in which its row agrees with that of the place before. */
  private final byte[] shared;

  /** A column to sort by. One that is not {@code nullable} must hold no null. */
  public record Column(Values values, boolean nullable, boolean descending) {}

  /** Places that are in order by their chunks, and what breaks a tie among them. */
  private record Stretch(int from, int to, int part, int offset) {
    Stretch between(int start, int end) {
      return new Stretch(start, end, part, offset);
    }
  }

  /** Sorts the first {@code size} rows. */
  public RowSorter(List<Column> columns, int size, boolean nullsLow) {
    this.columns = List.copyOf(columns);
    this.nullsLow = nullsLow;
    this.places = new long[size];
    this.shared = new byte[size];
    Arrays.setAll(places, row -> row);
    finish(new Stretch(0, size, 0, NULLS));
  }

  RowSorter(KeyRows rows, boolean nullsLow) {
    this(columnsOf(rows), rows.size(), nullsLow);
  }

  private static List<Column> columnsOf(KeyRows rows) {
    KeyDesign design = rows.design();
    return IntStream.range(0, design.size())
        .mapToObj(
            part ->
                new Column(
                    rows.columns().get(part).order(),
                    design.isNullable(part),
                    design.part(part).descending()))
        .toList();
  }

  /** Returns some numbers in order, in fewer passes than comparing them would take. */
  public static long[] sorted(long[] numbers) {
    Column column = new Column(Values.ofNumbers(row -> numbers[row]), false, false);
    long[] sorted = new RowSorter(List.of(column), numbers.length, false).places;
    Arrays.setAll(sorted, rank -> numbers[(int) sorted[rank]]);
    return sorted;
  }

  /** Returns the row that has each rank. */
  public int[] rows() {
    int[] rows = new int[places.length];
    Arrays.setAll(rows, rank -> (int) places[rank]);
    return rows;
  }

  /** Returns the rank of each row. */
  public int[] ranks() {
    int[] ranks = new int[places.length];
    for (int rank = 0; rank < places.length; rank++) {
      ranks[(int) places[rank]] = rank;
    }
    return ranks;
  }

  /** Returns the ranks whose key equals that of the rank before. */
  public BitSet repeats() {
    BitSet ranks = new BitSet();
    for (int rank = 1; rank < shared.length; rank++) {
      if (shared[rank] == columns.size()) {
        ranks.set(rank);
      }
    }
    return ranks;
  }

  /** Counts the leading columns in which the key of a rank agrees with that of the rank before. */
  int sharedWithPrevious(int rank) {
    return shared[rank];
  }

  /** Breaks every tie in a stretch. Ties are independent, so long stretches are shared out. */
  private void finish(Stretch whole) {
    Deque<Stretch> unfinished = new ArrayDeque<>(List.of(whole));
    Deque<ForkJoinTask<?>> forked = new ArrayDeque<>();
    while (!unfinished.isEmpty()) {
      Stretch stretch = unfinished.pop();
      int cut = cut(stretch);
      if (cut < stretch.to()) {
        forked.push(ForkJoinTask.adapt(() -> finish(stretch.between(cut, stretch.to()))).fork());
        unfinished.push(stretch.between(stretch.from(), cut));
      } else {
        breakFirstTie(stretch, unfinished);
      }
    }
    forked.forEach(ForkJoinTask::join);
  }

  /** Returns the end of the tie in a long stretch's middle, and otherwise the stretch's end. */
  private int cut(Stretch stretch) {
    if (stretch.to() - stretch.from() < 2 * SHARE) {
      return stretch.to();
    }
    int middle = (stretch.from() + stretch.to()) >>> 1;
    return ~Arrays.binarySearch(places, middle, stretch.to(), places[middle] | ROW_BITS);
  }

  private void breakFirstTie(Stretch stretch, Deque<Stretch> unfinished) {
    int from = stretch.from();
    while (from + 1 < stretch.to() && !ties(from, from + 1)) {
      from++;
    }
    int to = from + 1;
    while (to < stretch.to() && ties(from, to)) {
      to++;
    }
    if (to < stretch.to()) {
      unfinished.push(stretch.between(to, stretch.to()));
    }
    if (to - from > 1) {
      Arrays.fill(shared, from + 1, to, (byte) stretch.part());
      if (stretch.part() < columns.size()) {
        unfinished.push(sort(from, to, stretch.part(), stretch.offset()));
      }
    }
  }

  private boolean ties(int place, int other) {
    return places[place] >> Integer.SIZE == places[other] >> Integer.SIZE;
  }

  private Stretch sort(int from, int to, int part, int wanted) {
    Column column = columns.get(part);
    int offset = wanted == NULLS && !column.nullable() ? 0 : wanted;
    int flip = Integer.MIN_VALUE ^ (column.descending() ? -1 : 0);
    int widest = 0;
    int narrowest = Integer.MAX_VALUE;
    for (int place = from; place < to; place++) {
      int row = (int) places[place];
      boolean isNull = column.nullable() && column.values().isNull(row);
      int chunk = isNull == nullsLow ? 0 : 1;
      if (!isNull) {
        int width = column.values().width(row);
        widest = Math.max(widest, width);
        narrowest = Math.min(narrowest, width);
        if (offset != NULLS) {
          chunk = offset == WIDTHS ? width : column.values().chunk(row, offset);
        }
      }
      places[place] = (long) (chunk ^ flip) << Integer.SIZE | row;
    }
    RadixSort.byHighHalf(places, from, to);
    return next(new Stretch(from, to, part, offset), narrowest, widest);
  }

  private static Stretch next(Stretch done, int narrowest, int widest) {
    if (done.offset() < widest - Values.CHUNK) {
      return new Stretch(done.from(), done.to(), done.part(), done.offset() + Values.CHUNK);
    }
    return done.offset() != WIDTHS && narrowest < widest
        ? new Stretch(done.from(), done.to(), done.part(), WIDTHS)
        : new Stretch(done.from(), done.to(), done.part() + 1, NULLS);
  }
}
