package org.leafbench.engine.postgres.internal.twin;

import java.util.function.IntUnaryOperator;
import org.leafbench.engine.postgres.internal.format.PageFormat;

/**
 * Where PostgreSQL cuts a full page ({@code _bt_findsplitloc}). It ranks the cuts by their balance
 * in bytes, and among the best few, the <i>interval</i>, takes the one with the shortest high key.
 */
final class CutChoice {
  /** Two BIGINTs: no wider entry is taken for part of an ascending run. */
  private static final int WIDEST_IN_RUN =
      PageFormat.ITEM_HEADER + 2 * Long.BYTES + PageFormat.LINE_POINTER;

  private final PageFormat format;
  private final boolean before13;
  private final Entries entries;
  private final FullPage page;
  private final PossibleCuts cuts;

  /** Makes the choice for whatever {@code page} will hold. */
  CutChoice(PageFormat format, boolean before13, Entries entries, FullPage page) {
    this.format = format;
    this.before13 = before13;
    this.entries = entries;
    this.page = page;
    this.cuts = new PossibleCuts(format);
  }

  /** Returns the items that stay on the left of an inner page, which holds the new one already. */
  int ofInnerPage(int newItem) {
    cuts.find(page, false);
    cuts.aimAt(page.isRightmost() ? PageFormat.INNER_FILL_FACTOR : PossibleCuts.EVEN);
    return cheapest(interval(newItem, false), cuts.leastFirstRight(), page::space);
  }

  /**
   * Returns the same for a leaf.
   *
   * @param end the fence of the next leaf, if there is one
   */
  int ofLeaf(int newItem, int end) {
    cuts.find(page, true);
    int percent = page.isRightmost() ? format.fillFactor() : PossibleCuts.EVEN;
    if (!page.isRightmost() && continuesRun(newItem)) {
      // Items count from 1 on the server, and the high key comes first.
      double position = (newItem + 2.0) / (page.items() + 1);
      if (newItem == page.items() - 1 || position > format.fillFactor() / 100.0) {
        percent = format.fillFactor();
      } else if (cuts.fits(newItem + 1)) {
        return newItem + 1;
      }
    }
    cuts.aimAt(percent);
    if (entries.parts() == 1 && !entries.hasDuplicates()) {
      return cuts.ranked(0);
    }
    int interval = interval(newItem, true);
    int fewestParts = partsToTellAcross(interval);
    return fewestParts <= entries.parts()
        ? cheapest(interval, fewestParts, this::partsToTell)
        : amongDuplicates(newItem, end);
  }

  /** Chooses where the whole interval lies within one key ({@code _bt_strategy}). */
  private int amongDuplicates(int newItem, int end) {
    if (!entries.sameKey(page.place(cuts.lowest() - 1), page.place(cuts.highest()))) {
      int cut = cheapest(cuts.count(), entries.parts(), this::partsToTell);
      // Keys that descend towards the duplicates would split off one nearly empty leaf each.
      return cut == newItem && !page.isRightmost() ? cuts.ranked(0) : cut;
    }
    // Later rows of this key will go to its last leaf, so the one before may as well be full.
    if (page.isRightmost() || !entries.sameKey(page.place(newItem), end)) {
      cuts.aimAt(PageFormat.ONE_VALUE_FILL_FACTOR);
    }
    return cuts.ranked(0);
  }

  /** Tells whether the new key seems to ascend under a prefix ({@code _bt_afternewitemoff}). */
  private boolean continuesRun(int newItem) {
    int space = page.space(newItem);
    if (entries.parts() == 1
        || newItem == 0
        || space > WIDEST_IN_RUN
        || space != cuts.leastFirstRight()
        || space * page.items() != page.space(0, page.items())) {
      return false;
    }
    int parts = partsToTell(newItem);
    return parts > 1
        && parts <= entries.parts()
        && (newItem == page.items() - 1
            || (page.rows(newItem - 1) == 1
                && entries.follows(page.place(newItem), page.place(newItem - 1))));
  }

  /**
   * Version 12 takes a twentieth of the cuts. Later ones take those within a share of the bytes.
   */
  private int interval(int newItem, boolean leaf) {
    if (before13) {
      return (int) Math.min(Math.max(1, cuts.count() * 0.05), leaf ? 9 : 18);
    }
    int oldSpace = page.space(0, page.items()) - page.space(newItem);
    return cuts.countWithin((int) (oldSpace * (leaf ? 0.05 : 0.075)));
  }

  /** No cut of the interval needs fewer columns than tell its two edges apart. */
  private int partsToTellAcross(int interval) {
    int best = cuts.ranked(0);
    int left = best;
    int right = best;
    for (int index = 1; index < interval; index++) {
      int cut = cuts.ranked(index);
      left = cut < best ? cut : left;
      right = cut > best ? cut : right;
    }
    return entries.partsToTell(page.place(left - 1), page.place(right));
  }

  private int partsToTell(int cut) {
    return entries.partsToTell(page.place(cut - 1), page.place(cut));
  }

  /** Returns the first of the best cuts whose cost is low enough, or else the lowest. */
  private int cheapest(int interval, int enough, IntUnaryOperator costs) {
    int cheapest = 0;
    int least = Integer.MAX_VALUE;
    for (int index = 0; index < interval && least > enough; index++) {
      int cost = costs.applyAsInt(cuts.ranked(index));
      if (cost < least) {
        least = cost;
        cheapest = cuts.ranked(index);
      }
    }
    return cheapest;
  }
}
