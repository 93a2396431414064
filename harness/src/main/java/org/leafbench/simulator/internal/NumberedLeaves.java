package org.leafbench.simulator.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.leafbench.simulator.internal.cost.PageMeter;

/**
 * Leaves that are also pages: each has a small number, and a meter is told of every one that is
 * touched, changed, made or given up. Only leaves are counted, and a leaf that a rule only looks at
 * is not.
 */
final class NumberedLeaves extends Leaves {
  private final PageMeter meter;
  private final int[] pages;

  /** The numbers of leaves that are gone, for new ones to take. */
  private final Deque<Integer> spare = new ArrayDeque<>();

  NumberedLeaves(int bound, PageMeter meter) {
    super(bound);
    this.meter = meter;
    this.pages = new int[slots()];
    meter.make(0);
  }

  @Override
  public int add(int leaf, int key) {
    write(leaf);
    return super.add(leaf, key);
  }

  @Override
  public int remove(int leaf, int key) {
    write(leaf);
    return super.remove(leaf, key);
  }

  @Override
  public void split(int leaf, int left, int fence) {
    int kept = write(leaf);
    int made = spare.isEmpty() ? count() : spare.pop();
    super.split(leaf, left, fence);
    pages[slot(leaf)] = kept;
    pages[slot(fence)] = made;
    meter.make(made);
  }

  /** An empty leaf only hands over its range, which leaves the other as it is. */
  @Override
  public void joinNext(int leaf) {
    int next = next(leaf);
    if (size(leaf) > 0 && size(next) > 0) {
      write(leaf);
      write(next);
    }
    int kept = pages[slot(size(leaf) == 0 ? next : leaf)];
    int gone = pages[slot(size(leaf) == 0 ? leaf : next)];
    super.joinNext(leaf);
    pages[slot(leaf)] = kept;
    spare.push(gone);
    meter.discard(gone);
  }

  private int write(int leaf) {
    int page = pages[slot(leaf)];
    meter.touch(page);
    meter.change(page);
    return page;
  }
}
