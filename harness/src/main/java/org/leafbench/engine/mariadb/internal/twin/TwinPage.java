package org.leafbench.engine.mariadb.internal.twin;

import java.util.Arrays;
import org.leafbench.engine.mariadb.internal.format.PageFormat;

/**
 * One page of the twin, with its heap as InnoDB keeps it ({@code page0cur.cc}). A removed record
 * stays in the heap as garbage, on a list of which an insert tries only the head.
 *
 * <p>A <i>slot</i> of the heap is one long: the record's rank, where the slot ends, and the
 * record's size. A removed record has, in place of its rank, a negative link to the next one.
 */
final class TwinPage {
  static final int NONE = -1;

  private static final int FIRST_SLOTS = 4;

  private final PageFormat layout;
  private int fence;
  private int number;
  private long[] heap = new long[FIRST_SLOTS];
  private int slots;
  private int top;
  private int firstFree = NONE;
  private int records;
  private int bytes;
  private int lastInsert = NONE;

  /** The records at one moment, in key order. */
  final class Sorted {
    /** Each is a rank, the record's place in the heap, and its size. */
    private final long[] entries = new long[records];

    private Sorted() {
      int found = 0;
      for (int slot = 0; slot < slots; slot++) {
        if (heap[slot] >= 0) {
          entries[found++] = pack(rankIn(heap[slot]), slot, sizeIn(heap[slot]));
        }
      }
      Arrays.sort(entries);
    }

    int count() {
      return entries.length;
    }

    int rank(int index) {
      return rankIn(entries[index]);
    }

    int size(int index) {
      return sizeIn(entries[index]);
    }

    int countBelow(int rank) {
      int found = Arrays.binarySearch(entries, pack(rank, 0, 0));
      return found < 0 ? ~found : found;
    }

    /** Inserts some of the records into a page that has room for them. */
    void copyTo(TwinPage other, int from, int to) {
      if (from < to) {
        other.reserve(other.slots + to - from, size(from));
      }
      for (int index = from; index < to; index++) {
        other.place(rank(index), size(index));
      }
    }

    /**
     * Removes one record from the page.
     *
     * @param shrink whether the heap's last slot is given back, and not kept as garbage
     */
    void remove(int index, boolean shrink) {
      free(middleOf(entries[index]), shrink);
    }
  }

  TwinPage(PageFormat layout, int fence) {
    this.layout = layout;
    this.fence = fence;
  }

  private static long pack(int rank, int middle, int size) {
    return (long) rank << Integer.SIZE | (long) middle << Character.SIZE | size;
  }

  private static int rankIn(long packed) {
    return (int) (packed >> Integer.SIZE);
  }

  private static int middleOf(long packed) {
    return (char) (packed >> Character.SIZE);
  }

  private static int sizeIn(long packed) {
    return (char) packed;
  }

  /** Returns the rank of the page's node pointer, or 0 for the first page of a level. */
  int fence() {
    return fence;
  }

  void setFence(int rank) {
    fence = rank;
  }

  /** Returns what the {@link Pager} knows the page by. */
  int number() {
    return number;
  }

  void setNumber(int given) {
    number = given;
  }

  int records() {
    return records;
  }

  int bytes() {
    return bytes;
  }

  Sorted sorted() {
    return new Sorted();
  }

  /** Returns the bytes left for so many more records, once the garbage is gone. */
  int room(int more) {
    return layout.room(records + more, bytes);
  }

  /** Returns the bytes left for so many more records at the top of the heap. */
  int roomOnHeap(int more) {
    return layout.room(slots + more, top);
  }

  /** Returns 1 if a key would come right after the last insert, -1 if right before, or else 0. */
  int direction(int rank) {
    if (lastInsert == NONE) {
      return 0;
    }
    int low = Math.min(rank, lastInsert);
    int high = Math.max(rank, lastInsert);
    for (int slot = 0; slot < slots && high - low > 1; slot++) {
      if (rankIn(heap[slot]) > low && rankIn(heap[slot]) < high) {
        return 0;
      }
    }
    return rank > lastInsert ? 1 : -1;
  }

  boolean hasAbove(int rank) {
    return Arrays.stream(heap, 0, slots).anyMatch(slot -> rankIn(slot) > rank);
  }

  void forgetLastInsert() {
    lastInsert = NONE;
  }

  /** Inserts a record if that needs no reorganisation: {@code page_cur_insert_rec_low}. */
  boolean place(int rank, int size) {
    if (firstFree != NONE && sizeIn(heap[firstFree]) >= size) {
      long removed = heap[firstFree];
      heap[firstFree] = pack(rank, middleOf(removed), size);
      firstFree = link(rankIn(removed));
    } else if (size <= roomOnHeap(1)) {
      reserve(slots + 1, size);
      top += size;
      heap[slots++] = pack(rank, top, size);
    } else {
      return false;
    }
    records++;
    bytes += size;
    lastInsert = rank;
    return true;
  }

  /** Writes the records anew in key order, which leaves no garbage. */
  void reorganise() {
    Sorted all = sorted();
    slots = 0;
    top = 0;
    firstFree = NONE;
    records = 0;
    bytes = 0;
    all.copyTo(this, 0, all.count());
  }

  /**
   * Removes the record with this rank, and returns its size.
   *
   * @param shrink whether the heap's last slot is given back, and not kept as garbage
   */
  int remove(int rank, boolean shrink) {
    int slot = slotOf(rank);
    int size = sizeIn(heap[slot]);
    free(slot, shrink);
    return size;
  }

  /** Returns the least rank above this one. There must be one. */
  int after(int rank) {
    return Arrays.stream(heap, 0, slots)
        .mapToInt(TwinPage::rankIn)
        .filter(other -> other > rank)
        .min()
        .orElseThrow();
  }

  /** Makes a node pointer stand for rank 0, as the first of its level. It keeps its size. */
  void markLowest(int rank) {
    int slot = slotOf(rank);
    heap[slot] = pack(0, middleOf(heap[slot]), sizeIn(heap[slot]));
    lastInsert = lastInsert == rank ? 0 : lastInsert;
  }

  private int slotOf(int rank) {
    for (int slot = 0; slot < slots; slot++) {
      if (rankIn(heap[slot]) == rank) {
        return slot;
      }
    }
    throw new IllegalStateException("The page has no record of rank " + rank);
  }

  private void free(int slot, boolean shrink) {
    long record = heap[slot];
    records--;
    bytes -= sizeIn(record);
    lastInsert = NONE;
    if (shrink && slot == slots - 1) {
      slots--;
      top = slots == 0 ? 0 : middleOf(heap[slots - 1]);
    } else {
      heap[slot] = pack(link(firstFree), middleOf(record), sizeIn(record));
      firstFree = slot;
    }
    if (records == 0) {
      reorganise();
    }
  }

  /** Turns a slot or {@link #NONE} into a negative number, and back. */
  private static int link(int slot) {
    return -2 - slot;
  }

  /**
   * A well-filled page gets arrays for a full one at once. A nearly empty one keeps small arrays.
   */
  private void reserve(int needed, int size) {
    if (needed > heap.length) {
      heap =
          Arrays.copyOf(
              heap, Math.max(needed + needed / 8, Math.min(3 * needed, layout.capacity(size))));
    }
  }

  /** Reads the place of the next insert, which brings it into the processor's cache. */
  long touch() {
    return heap[Math.min(slots, heap.length - 1)];
  }
}
