package org.leafbench.workloads.internal.key;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Puts rows into the order of their index. It sorts on four bytes at a time, and goes deeper only
 * where rows agree so far. Equal keys keep their insert order, as under a row id.
 */
final class RowSorter {
  /** The offset at which a column's nulls are set apart, before its first byte is looked at. */
  private static final int NULLS = -Values.CHUNK;

  private final KeyDesign design;
  private final List<Values> columns;
  private final boolean nullsLow;

  /** At each place, a chunk in the high half and a row in the low. */
  private final long[] places;

  private final BitSet repeats = new BitSet();
  private final Deque<Stretch> unfinished = new ArrayDeque<>();

  /** Places that are in order by their chunks, and what breaks a tie among them. */
  private record Stretch(int from, int to, int part, int offset) {}

  RowSorter(KeyRows rows, boolean nullsLow) {
    this.design = rows.design();
    this.columns = rows.columns().stream().map(Values::order).toList();
    this.nullsLow = nullsLow;
    this.places = new long[rows.size()];
    Arrays.setAll(places, row -> row);
    sort(0, places.length, 0, NULLS);
    while (!unfinished.isEmpty()) {
      breakFirstTie(unfinished.pop());
    }
  }

  /** Returns the row that has each rank. */
  int[] rows() {
    int[] rows = new int[places.length];
    Arrays.setAll(rows, rank -> (int) places[rank]);
    return rows;
  }

  /** Returns the ranks whose key equals that of the rank before. */
  BitSet repeats() {
    return repeats;
  }

  private void breakFirstTie(Stretch stretch) {
    int from = stretch.from();
    while (from + 1 < stretch.to() && !ties(from, from + 1)) {
      from++;
    }
    int to = from + 1;
    while (to < stretch.to() && ties(from, to)) {
      to++;
    }
    if (to < stretch.to()) {
      unfinished.push(new Stretch(to, stretch.to(), stretch.part(), stretch.offset()));
    }
    if (to - from > 1) {
      sort(from, to, stretch.part(), stretch.offset());
    }
  }

  private boolean ties(int place, int other) {
    return places[place] >> Integer.SIZE == places[other] >> Integer.SIZE;
  }

  private void sort(int from, int to, int part, int offset) {
    if (part == design.size()) {
      repeats.set(from + 1, to);
    } else if (offset == NULLS && !design.isNullable(part)) {
      sort(from, to, part, 0);
    } else {
      Values values = columns.get(part);
      int flip = Integer.MIN_VALUE ^ (design.part(part).descending() ? -1 : 0);
      int widest = 0;
      for (int place = from; place < to; place++) {
        int row = (int) places[place];
        int chunk = values.isNull(row) == nullsLow ? 0 : 1;
        if (!values.isNull(row)) {
          chunk = offset == NULLS ? chunk : values.chunk(row, offset);
          widest = Math.max(widest, values.width(row));
        }
        places[place] = (long) (chunk ^ flip) << Integer.SIZE | row;
      }
      Arrays.sort(places, from, to);
      int next = offset + Values.CHUNK;
      unfinished.push(
          next < widest
              ? new Stretch(from, to, part, next)
              : new Stretch(from, to, part + 1, NULLS));
    }
  }
}
