package org.leafbench.workloads.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.leafbench.workloads.internal.key.KeyBudget;

/** The line on which each key stood. Keys at even steps, as nearly all are, take no room. */
final class LineNumbers {
  private static final int BLOCK = 1024;

  private final KeyBudget room;

  /** For each block of keys, all their lines, or only the first two if the rest follow suit. */
  private final List<long[]> blocks = new ArrayList<>();

  private final long[] open = new long[BLOCK];
  private int size;

  LineNumbers(KeyBudget room) {
    this.room = room;
  }

  void add(long line) {
    open[size++ % BLOCK] = line;
    if (size % BLOCK == 0) {
      int kept = isEvenlyStepped() ? 2 : BLOCK;
      room.take((long) Long.BYTES * kept);
      blocks.add(Arrays.copyOf(open, kept));
    }
  }

  private boolean isEvenlyStepped() {
    for (int i = 2; i < BLOCK; i++) {
      if (open[i] != stepped(open, i)) {
        return false;
      }
    }
    return true;
  }

  private static long stepped(long[] lines, int index) {
    return lines[0] + index * (lines[1] - lines[0]);
  }

  LineNumbers without(BitSet rows) {
    LineNumbers rest = new LineNumbers(room);
    for (int row = rows.nextClearBit(0); row < size; row = rows.nextClearBit(row + 1)) {
      rest.add(of(row));
    }
    return rest;
  }

  int size() {
    return size;
  }

  long of(int row) {
    long[] lines = row / BLOCK < blocks.size() ? blocks.get(row / BLOCK) : open;
    return lines.length == BLOCK ? lines[row % BLOCK] : stepped(lines, row % BLOCK);
  }
}
