package org.leafbench.engine.postgres;

import java.util.Arrays;

/**
 * Says in which block of the table each new row lands ({@code hio.c}, {@code freespace.c}).
 *
 * <p>One session fills a block until a row does not fit. It then notes the block's room in the free
 * space map, and asks the map for another before it extends the table. So a short row can land in
 * an early block, and sort before equal keys that were inserted long ago.
 */
final class TableBlocks {
  /** The map rounds a block's room down to one of so many steps. */
  private static final int STEPS = 256;

  private final int pageBytes;

  /** The blocks that one page of the map covers: 4,069 for 8 KiB. */
  private final int blocksInMap;

  /**
   * The newest page of the map, as a binary tree of maxima with its root at 1. No other page is
   * searched, since only a vacuum tells the upper levels of the map what they hold.
   */
  private final int[] map;

  private final int firstSlot;
  private int nextSlot;
  private int[] usedBytes = new int[1];
  private int blocks = 1;
  private int target;
  private boolean opened;

  TableBlocks(int pageBytes) {
    this.pageBytes = pageBytes;
    firstSlot = pageBytes / 2;
    blocksInMap = pageBytes - PageFormat.HEADER - Integer.BYTES - (firstSlot - 1);
    map = new int[pageBytes];
  }

  /** Stores a row, and returns its block. */
  int add(int rowBytes) {
    if (room(target) < rowBytes) {
      int step = pageBytes / STEPS;
      int slot = target % blocksInMap;
      record(slot, room(target) / step);
      int found = search((rowBytes + step - 1) / step);
      target = found < 0 ? extend() : target - slot + found;
    }
    opened = usedBytes[target] == 0;
    usedBytes[target] += rowBytes + PageFormat.LINE_POINTER;
    return target;
  }

  /** Tells whether the last row was the first in its block. */
  boolean openedBlock() {
    return opened;
  }

  private int room(int block) {
    return Math.max(0, pageBytes - PageFormat.HEADER - PageFormat.LINE_POINTER - usedBytes[block]);
  }

  private int extend() {
    if (blocks == usedBytes.length) {
      usedBytes = Arrays.copyOf(usedBytes, 2 * blocks);
    }
    if (blocks % blocksInMap == 0) {
      Arrays.fill(map, 0);
      nextSlot = 0;
    }
    return blocks++;
  }

  private void record(int slot, int steps) {
    map[firstSlot + slot] = steps;
    for (int node = (firstSlot + slot) / 2; node > 0; node /= 2) {
      map[node] = Math.max(map[2 * node], map[2 * node + 1]);
    }
  }

  /** Returns the first slot with enough room, going round from the last one found, or -1. */
  private int search(int steps) {
    if (map[1] < steps) {
      return -1;
    }
    int node = firstSlot + nextSlot % blocksInMap;
    while (map[node] < steps) {
      boolean lastOfLevel = Integer.bitCount(node + 1) == 1;
      node = lastOfLevel ? 1 : (node + 1) / 2;
    }
    while (node < firstSlot) {
      node = map[2 * node] >= steps ? 2 * node : 2 * node + 1;
    }
    nextSlot = node - firstSlot + 1;
    return node - firstSlot;
  }
}
