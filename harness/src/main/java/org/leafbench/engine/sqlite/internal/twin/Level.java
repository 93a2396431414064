package org.leafbench.engine.sqlite.internal.twin;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.workloads.internal.RankSet;

/**
 * The pages at one height of a twin's tree. A page is a range of ranks and goes by its fence, the
 * first of them. The rank before a fence is a divider, whose cell lies in a level above. Cells are
 * bits in one set, so that a balance moves fences and no cell.
 */
final class Level {
  /** An overfull page of 64 KiB has under 2^18 bytes and under 2^14 cells. */
  private static final int BYTE_BITS = 18;

  private static final int BYTE_MASK = (1 << BYTE_BITS) - 1;

  private final boolean leaves;
  private final int bound;
  private final int room;
  private final CellSizes sizes;
  private final RankSet cells;
  private final RankSet fences;

  /**
   * Each page's cells and bytes, at its fence without the last {@link #shift} bits. As many are
   * dropped as still tell the fences apart, so that the array stays in the processor's cache.
   */
  private int[] loads = new int[1];

  /** Each page's number at the same place, if the tree has a {@link Pager}. */
  private int @Nullable [] numbers;

  private int shift = Integer.SIZE - 1;
  private int pages = 1;

  /** Starts with one empty page, for ranks below {@code bound}. */
  Level(boolean leaves, PageFormat layout, CellSizes sizes, int bound) {
    this.leaves = leaves;
    this.bound = bound;
    this.sizes = sizes;
    room = layout.room(leaves);
    cells = new RankSet(bound);
    fences = new RankSet(bound + 1);
    fences.add(0);
    fences.add(bound + 1);
  }

  int pages() {
    return pages;
  }

  int room() {
    return room;
  }

  int pageOf(int rank) {
    return fences.floor(rank);
  }

  /** Returns the rank after a page's range, which is the next page if there is one. */
  int end(int page) {
    return fences.ceiling(page + 1);
  }

  int bytes(int page) {
    return loads[page >>> shift] & BYTE_MASK;
  }

  int cells(int page) {
    return loads[page >>> shift] >>> BYTE_BITS;
  }

  /** Returns what a rank takes of a page at this height, with its pointer. */
  int cellBytes(int rank) {
    return leaves ? sizes.inLeaf(rank) : sizes.inInnerPage(rank);
  }

  boolean holds(int rank) {
    return cells.ceiling(rank) == rank;
  }

  /** Returns the least cell from this rank on, in any page. */
  int cellFrom(int rank) {
    return cells.ceiling(rank);
  }

  /** Returns the greatest cell below this rank, in any page. */
  int cellBefore(int rank) {
    return cells.floor(rank - 1);
  }

  /** Puts a cell into its page, even if that overfills it. */
  void add(int page, int rank) {
    cells.add(rank);
    loads[page >>> shift] += (1 << BYTE_BITS) + cellBytes(rank);
  }

  void remove(int page, int rank) {
    cells.remove(rank);
    loads[page >>> shift] -= (1 << BYTE_BITS) + cellBytes(rank);
  }

  /** Gives a page's range to the page before it. {@link #setLoad} must follow. */
  void removeFence(int fence) {
    fences.remove(fence);
    pages--;
  }

  /** Starts a page inside another's range. {@link #setLoad} must follow for both. */
  void addFence(int fence) {
    int next = end(fence);
    int differing =
        Math.min(fence ^ pageOf(fence), next > bound ? Integer.MAX_VALUE : fence ^ next);
    if (differing >>> shift == 0) {
      spreadLoads(Integer.SIZE - 1 - Integer.numberOfLeadingZeros(differing));
    }
    fences.add(fence);
    pages++;
  }

  /** Moves the start of a page over ranks that have no cell at this height. */
  void moveFence(int from, int to) {
    int load = loads[from >>> shift];
    int number = number(from);
    removeFence(from);
    addFence(to);
    loads[to >>> shift] = load;
    if (numbers != null) {
      setNumber(to, number);
    }
  }

  private void spreadLoads(int smallerShift) {
    loads = spread(loads, smallerShift);
    numbers = numbers == null ? null : spread(numbers, smallerShift);
    shift = smallerShift;
  }

  private int[] spread(int[] values, int smallerShift) {
    int[] spread = new int[(bound >>> smallerShift) + 1];
    for (int page = 0; page <= bound; page = end(page)) {
      spread[page >>> smallerShift] = values[page >>> shift];
    }
    return spread;
  }

  void setLoad(int page, int cellCount, int bytes) {
    loads[page >>> shift] = cellCount << BYTE_BITS | bytes;
  }

  int number(int page) {
    return numbers == null ? 0 : numbers[page >>> shift];
  }

  void setNumber(int page, int number) {
    numbers = numbers == null ? new int[loads.length] : numbers;
    numbers[page >>> shift] = number;
  }
}
