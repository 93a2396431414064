package org.leafbench.engine.postgres.internal.twin;

import java.util.Arrays;
import org.leafbench.engine.postgres.internal.format.PageFormat;

/**
 * The items of the page that is being deduplicated or split. The twin keeps no list of items for
 * its other pages, and fills this one anew each time.
 */
final class FullPage {
  private final int[] places;
  private final int[] rows;
  private final int[] keyBytes;
  private int items;
  private int highKeyBytes;

  FullPage(PageFormat format) {
    int most = format.mostItems() + 1;
    places = new int[most];
    rows = new int[most];
    keyBytes = new int[most];
  }

  /** Empties the page. The rightmost of a level has no high key, and takes 0. */
  void start(int bytesOfHighKey) {
    items = 0;
    highKeyBytes = bytesOfHighKey;
  }

  void add(int place, int bytes) {
    places[items] = place;
    rows[items] = 1;
    keyBytes[items++] = bytes;
  }

  /** Puts another row into the last item's posting list. */
  void addRow() {
    rows[items - 1]++;
  }

  int items() {
    return items;
  }

  boolean isRightmost() {
    return highKeyBytes == 0;
  }

  /** Returns the place of an item's first entry. */
  int place(int item) {
    return places[item];
  }

  /** Returns the item that starts at a place. */
  int itemAt(int place) {
    return Arrays.binarySearch(places, 0, items, place);
  }

  int rows(int item) {
    return rows[item];
  }

  int keyBytes(int item) {
    return keyBytes[item];
  }

  /** A <i>space</i> is a size together with its line pointer. */
  int space(int item) {
    return PageFormat.itemBytes(keyBytes[item], rows[item]) + PageFormat.LINE_POINTER;
  }

  int space(int from, int to) {
    int space = 0;
    for (int item = from; item < to; item++) {
      space += space(item);
    }
    return space;
  }

  int highKeySpace() {
    return isRightmost() ? 0 : highKeyBytes + PageFormat.LINE_POINTER;
  }

  /** Counts the rows of the items before one. */
  int rowsBefore(int item) {
    return Arrays.stream(rows, 0, item).sum();
  }

  /**
   * Returns the bytes that the log needs to name these entries. An item that goes takes its number.
   * A list that only shrinks takes that, a count, and the number of each row that goes.
   */
  int bytesToName(int[] entries) {
    int[] gone = new int[items];
    for (int place : entries) {
      int item = itemAt(place);
      gone[item >= 0 ? item : -item - 2]++;
    }
    int numbers = 0;
    for (int item = 0; item < items; item++) {
      numbers += gone[item] == 0 ? 0 : gone[item] == rows[item] ? 1 : 2 + gone[item];
    }
    return numbers * IndexLog.OFFSET;
  }
}
