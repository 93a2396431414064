package org.leafbench.engine.postgres.internal.twin;

/**
 * The entries and the used bytes of each leaf, by its fence. Every insert changes both, and a hash
 * table keeps them in the processor's cache, where arrays as long as the ranks would not.
 */
final class LeafLoads {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** The fence plus one in the high half, then 16 bits of entries and 16 of bytes. 0 is free. */
  private long[] slots = new long[16];

  private int leaves;

  /** Starts with the empty leaf at fence 0. */
  LeafLoads() {
    set(0, 0, 0);
  }

  int leaves() {
    return leaves;
  }

  int entries(int fence) {
    return (int) slots[slot(fence)] >>> 16;
  }

  /** Returns the space of a leaf's items and its high key. */
  int used(int fence) {
    return (int) slots[slot(fence)] & 0xFFFF;
  }

  /** Counts another entry if the leaf then uses at most {@code limit}, and tells whether it did. */
  boolean add(int fence, int space, int limit) {
    int slot = slot(fence);
    boolean fits = ((int) slots[slot] & 0xFFFF) + space <= limit;
    if (fits) {
      slots[slot] += (1 << 16) + space;
    }
    return fits;
  }

  void set(int fence, int entries, int used) {
    if (slots[slot(fence)] == 0 && ++leaves > slots.length / 2) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long load : old) {
        if (load != 0) {
          slots[slot((int) (load >>> Integer.SIZE) - 1)] = load;
        }
      }
    }
    slots[slot(fence)] = ((fence + 1L) << Integer.SIZE) | ((long) entries << 16) | used;
  }

  /** Takes a leaf out, and puts back those that may have been pushed past its slot. */
  void remove(int fence) {
    int mask = slots.length - 1;
    int slot = slot(fence);
    slots[slot] = 0;
    leaves--;
    for (slot = (slot + 1) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      long load = slots[slot];
      slots[slot] = 0;
      slots[slot((int) (load >>> Integer.SIZE) - 1)] = load;
    }
  }

  private int slot(int fence) {
    int mask = slots.length - 1;
    int slot = (fence * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != 0 && slots[slot] >>> Integer.SIZE != fence + 1L) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
