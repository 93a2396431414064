package org.leafbench.policy;

import java.util.stream.IntStream;

/**
 * InnoDB's clustered index ({@code btr_cur_optimistic_insert}, {@code btr_page_split_and_insert}).
 * A key next to the page's last insert is taken for part of a long sequence, and the page is cut at
 * that key. A short run then ends, and leaves a sliver of a page behind.
 *
 * <p>A leaf is marked when its page's heap has once been used to the end, so that the page has room
 * only in the records that a split freed.
 */
public record InnoDb(int capacity) implements NeighbourRule {
  private static final int PAGE_BYTES = 16_384;

  /** A page without its headers, trailer and two boundary records. */
  private static final int USABLE_BYTES = 16_252;

  public InnoDb {
    SplitRule.checkCapacity(capacity);
  }

  /** Sequential inserts stop 1/16 of a page early, to leave room for updates. */
  @Override
  public int quietSize() {
    return keysLeavingFree(PAGE_BYTES / 16);
  }

  @Override
  public void settle(Site site) {
    int stored = site.size(0) - 1;
    // With under 1/32 of a page to gain, InnoDB splits rather than reorganise the page.
    boolean cramped = site.marked(0) && stored >= keysLeavingFree(PAGE_BYTES / 32);
    if (stored < capacity && site.direction() == 0 && !cramped) {
      return;
    }
    int before = site.position() - 1;
    int sibling = site.size(1);
    if (before == stored && sibling > 0 && sibling < capacity) {
      passRight(site, stored, sibling);
    } else {
      split(site, stored, before);
    }
  }

  /** {@code btr_insert_into_right_sibling}. */
  private static void passRight(Site site, int stored, int sibling) {
    boolean[] marks = {site.marked(0), site.marked(1)};
    site.recut(0, stored, sibling + 1);
    IntStream.of(0, 1).filter(piece -> marks[piece]).forEach(site::mark);
  }

  private void split(Site site, int stored, int before) {
    // The root is copied to a new page before it splits, which forgets its last insert.
    int direction = site.size(-1) == 0 && site.size(1) == 0 ? 0 : site.direction();
    int left =
        switch (direction) {
          case 1 -> stored - before <= 1 ? before : before + 2;
          case -1 -> before <= 1 ? before + 1 : before - 1;
          default -> before <= stored / 2 ? stored / 2 + 1 : stored / 2;
        };
    boolean heapUsedUp = site.marked(0) || stored == capacity;
    site.recut(0, left, stored + 1 - left);
    if (heapUsedUp) {
      // The old page keeps the right part in a descending split, and otherwise the left.
      site.mark(direction < 0 ? 1 : 0);
    }
  }

  /** The capacity tells a record's size only to within one record a page; take the middle. */
  private int keysLeavingFree(int bytes) {
    return Math.max(2, (int) ((capacity + 0.5) * (USABLE_BYTES - bytes) / USABLE_BYTES));
  }
}
