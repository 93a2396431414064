package org.leafbench.engine.postgres.internal.twin;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.engine.postgres.internal.format.PageFormat;

/**
 * The room in each block of a table, as far as the server has noted it ({@code freespace.c}, {@code
 * fsmpage.c}). A lower page covers 4,069 blocks of 8 KiB. The upper page knows the most room under
 * each lower one, but learns of more room only from a vacuum.
 */
final class FreeSpaceMap {
  static final int NONE = -1;

  /** The map rounds a block's room down to one of so many steps. */
  private static final int STEPS = 256;

  private final int step;
  private final int firstSlot;
  private final int slots;
  private final List<Page> lower = new ArrayList<>();
  private final Page upper;

  FreeSpaceMap(int pageBytes) {
    step = pageBytes / STEPS;
    firstSlot = pageBytes / 2;
    slots = pageBytes - PageFormat.HEADER - Integer.BYTES - (firstSlot - 1);
    upper = new Page();
  }

  void record(int block, int room) {
    while (lower.size() <= block / slots) {
      lower.add(new Page());
    }
    lower.get(block / slots).record(block % slots, room / step);
  }

  /** Returns a block with room, at best from the same page of the map as a recorded one. */
  int findNear(int block, int bytes) {
    int found = lower.get(block / slots).take(steps(bytes));
    return found == NONE ? find(bytes) : block - block % slots + found;
  }

  /** Returns a block with room, or {@link #NONE}. */
  int find(int bytes) {
    for (int page = upper.search(steps(bytes)); page != NONE; page = upper.search(steps(bytes))) {
      int found = lower.get(page).take(steps(bytes));
      if (found != NONE) {
        return page * slots + found;
      }
      upper.record(page, lower.get(page).most());
    }
    return NONE;
  }

  /** Brings the upper page up to date, and lets every search start from the front again. */
  void vacuum() {
    upper.nextSlot = 0;
    for (int page = 0; page < Math.min(slots, lower.size()); page++) {
      upper.record(page, lower.get(page).most());
      lower.get(page).nextSlot = 0;
    }
  }

  private int steps(int bytes) {
    return (bytes + step - 1) / step;
  }

  /** A binary tree of maxima with its root at 1. */
  private final class Page {
    private final int[] nodes = new int[2 * firstSlot];
    private int nextSlot;

    int most() {
      return nodes[1];
    }

    void record(int slot, int steps) {
      nodes[firstSlot + slot] = steps;
      for (int node = (firstSlot + slot) / 2; node > 0; node /= 2) {
        nodes[node] = Math.max(nodes[2 * node], nodes[2 * node + 1]);
      }
    }

    /** Searches, and lets the next search start after the slot that it finds. */
    int take(int steps) {
      int slot = search(steps);
      nextSlot = slot == NONE ? nextSlot : slot + 1;
      return slot;
    }

    /** Returns the first slot with enough room, going round from the last one found. */
    int search(int steps) {
      if (most() < steps) {
        return NONE;
      }
      int node = firstSlot + nextSlot % slots;
      while (nodes[node] < steps) {
        boolean lastOfLevel = Integer.bitCount(node + 1) == 1;
        node = lastOfLevel ? 1 : (node + 1) / 2;
      }
      while (node < firstSlot) {
        node = nodes[2 * node] >= steps ? 2 * node : 2 * node + 1;
      }
      nextSlot = node - firstSlot;
      return nextSlot;
    }
  }
}
