package org.leafbench.engine.postgres.internal.twin;

import org.leafbench.engine.postgres.internal.format.PageFormat;

/**
 * The ways to split a page that leave both halves within a page ({@code _bt_recsplitloc}). A cut is
 * the number of items that stay on the left, where the new item counts like any other.
 */
final class PossibleCuts {
  /** Asks {@link #aimAt} for as much free space on the left as on the right. */
  static final int EVEN = 0;

  /** Only in an item with more space than this does the server discount a posting list. */
  private static final int LARGE_ITEM = 64;

  private final PageFormat format;
  private final int[] leftFree;
  private final int[] rightFree;
  private final CutOrder order;
  private int lowest;
  private int highest;
  private int leastFirstRight;

  PossibleCuts(PageFormat format) {
    this.format = format;
    leftFree = new int[format.mostItems() + 1];
    rightFree = new int[leftFree.length];
    order = new CutOrder(leftFree.length);
  }

  /**
   * Finds the cuts of a page. The first item on the right also becomes the left's high key. On a
   * leaf the server reckons with the worst, that it keeps every column and gains a row pointer.
   */
  void find(FullPage page, boolean leaf) {
    order.clear();
    leastFirstRight = Integer.MAX_VALUE;
    int left = format.usableBytes();
    int right = format.usableBytes() - page.highKeySpace() - page.space(0, page.items());
    int first = page.space(0);
    for (int cut = 1; cut < page.items(); cut++) {
      left -= first;
      right += first;
      first = page.space(cut);
      if (leaf) {
        int highKey = first > LARGE_ITEM ? page.keyBytes(cut) + PageFormat.LINE_POINTER : first;
        leftFree[cut] = left - highKey - PageFormat.PIVOT_ROW_POINTER;
        rightFree[cut] = right;
      } else {
        leftFree[cut] = left - first;
        rightFree[cut] = right + first - PageFormat.ITEM_HEADER - PageFormat.LINE_POINTER;
      }
      if (fits(cut)) {
        lowest = order.size() == 0 ? cut : lowest;
        highest = cut;
        leastFirstRight = Math.min(leastFirstRight, first);
        order.add(cut);
      }
    }
  }

  boolean fits(int cut) {
    return leftFree[cut] >= 0 && rightFree[cut] >= 0;
  }

  /** Ranks the cuts by how near they come to a left page that is so many percent full. */
  void aimAt(int percent) {
    double share = percent / 100.0;
    order.sortBy(
        percent == EVEN
            ? cut -> Math.abs(leftFree[cut] - rightFree[cut])
            : cut -> Math.abs((int) (share * leftFree[cut] - (1 - share) * rightFree[cut])));
  }

  int count() {
    return order.size();
  }

  /** Returns the cut that has {@code index} better ones. */
  int ranked(int index) {
    return order.get(index);
  }

  /** Counts the best cuts, up to the first whose free space is too far from the very best's. */
  int countWithin(int tolerance) {
    int best = ranked(0);
    int count = 1;
    while (count < count()
        && Math.abs(leftFree[ranked(count)] - leftFree[best]) <= tolerance
        && Math.abs(rightFree[ranked(count)] - rightFree[best]) <= tolerance) {
      count++;
    }
    return count;
  }

  int lowest() {
    return lowest;
  }

  int highest() {
    return highest;
  }

  /** Returns the space of the smallest item that could be the first on the right. */
  int leastFirstRight() {
    return leastFirstRight;
  }
}
