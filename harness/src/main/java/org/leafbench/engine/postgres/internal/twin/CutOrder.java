package org.leafbench.engine.postgres.internal.twin;

import java.util.function.IntUnaryOperator;

/**
 * Cuts in order of their imbalance. Two are often equally good, and then the server takes whichever
 * its unstable quicksort leaves first. So this makes the same moves: those of Bentley and McIlroy's
 * "Engineering a Sort Function", with a check for sorted input ({@code sort_template.h}). It sorts
 * only as far as it is read.
 */
final class CutOrder {
  private static final int FEWEST_TO_PARTITION = 7;
  private static final int MOST_FOR_ONE_MEDIAN = 40;

  /** An imbalance in the high half, and a cut in the low. */
  private final int[] cuts;

  /** The ends and starts of the stretches that are not sorted yet, with the leftmost on top. */
  private final int[] unsorted;

  private int size;
  private int top;

  CutOrder(int mostCuts) {
    cuts = new int[mostCuts];
    unsorted = new int[mostCuts + 2];
  }

  void clear() {
    size = 0;
    top = 0;
  }

  void add(int cut) {
    cuts[size++] = cut;
  }

  int size() {
    return size;
  }

  /** Sorts anew, starting from the order that the last sort gave. */
  void sortBy(IntUnaryOperator imbalance) {
    get(size - 1);
    for (int i = 0; i < size; i++) {
      int cut = cuts[i] & 0xFFFF;
      cuts[i] = (imbalance.applyAsInt(cut) << 16) | cut;
    }
    postpone(0, size);
  }

  /** Returns the cut that has {@code index} better ones. */
  int get(int index) {
    while (top > 0 && unsorted[top - 1] <= index) {
      top -= 2;
      int from = unsorted[top + 1];
      int to = unsorted[top];
      if (to - from < FEWEST_TO_PARTITION) {
        sortByInsertion(from, to);
      } else if (!isSorted(from, to)) {
        partition(from, to);
      }
    }
    return cuts[index] & 0xFFFF;
  }

  private void postpone(int from, int to) {
    if (to - from > 1) {
      unsorted[top++] = to;
      unsorted[top++] = from;
    }
  }

  private void sortByInsertion(int from, int to) {
    for (int next = from + 1; next < to; next++) {
      for (int at = next; at > from && key(at - 1) > key(at); at--) {
        swap(at - 1, at);
      }
    }
  }

  private boolean isSorted(int from, int to) {
    int at = from + 1;
    while (at < to && key(at - 1) <= key(at)) {
      at++;
    }
    return at == to;
  }

  /** Cuts that tie with the pivot gather at both ends, and then move to the middle. */
  private void partition(int from, int to) {
    swap(from, pivot(from, to));
    int pivot = key(from);
    int lessFrom = from + 1;
    int low = from + 1;
    int high = to - 1;
    int greaterTo = to;
    while (low <= high) {
      for (; low <= high && key(low) <= pivot; low++) {
        if (key(low) == pivot) {
          swap(lessFrom++, low);
        }
      }
      for (; low <= high && key(high) >= pivot; high--) {
        if (key(high) == pivot) {
          swap(high, --greaterTo);
        }
      }
      if (low <= high) {
        swap(low++, high--);
      }
    }
    int less = low - lessFrom;
    int greater = greaterTo - low;
    swapEnds(from, low, Math.min(lessFrom - from, less));
    swapEnds(low, to, Math.min(greater, to - greaterTo));
    postpone(to - greater, to);
    postpone(from, from + less);
  }

  private int pivot(int from, int to) {
    int count = to - from;
    int middle = from + count / 2;
    int last = to - 1;
    if (count <= MOST_FOR_ONE_MEDIAN) {
      return count == FEWEST_TO_PARTITION ? middle : median(from, middle, last);
    }
    int step = count / 8;
    return median(
        median(from, from + step, from + 2 * step),
        median(middle - step, middle, middle + step),
        median(last - 2 * step, last - step, last));
  }

  private int median(int a, int b, int c) {
    if (key(a) < key(b)) {
      return key(b) < key(c) ? b : key(a) < key(c) ? c : a;
    }
    return key(b) > key(c) ? b : key(a) < key(c) ? a : c;
  }

  private int key(int at) {
    return cuts[at] >>> 16;
  }

  private void swapEnds(int from, int to, int count) {
    for (int i = 0; i < count; i++) {
      swap(from + i, to - count + i);
    }
  }

  private void swap(int a, int b) {
    int cut = cuts[a];
    cuts[a] = cuts[b];
    cuts[b] = cut;
  }
}
