package org.leafbench.engine.postgres.internal.twin;

/**
 * The entries and the used bytes of each page of one level, by its fence. Every insert changes
 * both, and a hash table keeps them in the processor's cache, where arrays as long as the ranks
 * would not.
 */
final class PageLoads {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** The fence plus one in the high half, then 16 bits of entries and 16 of bytes. 0 is free. */
  private long[] slots = new long[16];

  private TreePage[] pages = new TreePage[slots.length];
  private int count;

  int count() {
    return count;
  }

  boolean contains(int fence) {
    return slots[slot(fence)] != 0;
  }

  TreePage page(int fence) {
    return pages[slot(fence)];
  }

  int entries(int fence) {
    return (int) slots[slot(fence)] >>> 16;
  }

  /** Returns the space of a page's items and its high key. */
  int used(int fence) {
    return (int) slots[slot(fence)] & 0xFFFF;
  }

  /** Counts another entry if the page then uses at most {@code limit}, and tells whether it did. */
  boolean add(int fence, int space, int limit) {
    int slot = slot(fence);
    boolean fits = ((int) slots[slot] & 0xFFFF) + space <= limit;
    if (fits) {
      slots[slot] += (1 << 16) + space;
    }
    return fits;
  }

  /** Sets the load of a page that is there. */
  void set(int fence, int entries, int used) {
    slots[slot(fence)] = ((fence + 1L) << Integer.SIZE) | ((long) entries << 16) | used;
  }

  /** Adds a page under its fence, in place of any other. */
  void put(TreePage page, int entries, int used) {
    if (!contains(page.fence) && ++count > slots.length / 2) {
      long[] loads = slots;
      TreePage[] old = pages;
      slots = new long[2 * loads.length];
      pages = new TreePage[slots.length];
      for (int slot = 0; slot < loads.length; slot++) {
        if (loads[slot] != 0) {
          settle(loads[slot], old[slot]);
        }
      }
    }
    pages[slot(page.fence)] = page;
    set(page.fence, entries, used);
  }

  /** Takes a page out and returns it. The next one, at {@code next}, takes over its fence. */
  TreePage unlink(int fence, int next) {
    TreePage gone = page(fence);
    TreePage heir = page(next);
    gone.unlink();
    heir.fence = fence;
    put(heir, entries(next), used(next));
    remove(next);
    return gone;
  }

  /** Frees a slot, and puts back the pages that may have been pushed past it. */
  private void remove(int fence) {
    int mask = slots.length - 1;
    int slot = slot(fence);
    slots[slot] = 0;
    count--;
    for (slot = (slot + 1) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      long load = slots[slot];
      slots[slot] = 0;
      settle(load, pages[slot]);
    }
  }

  private void settle(long load, TreePage page) {
    int slot = slot((int) (load >>> Integer.SIZE) - 1);
    slots[slot] = load;
    pages[slot] = page;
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
