package org.leafbench.engine.postgres;

import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.simulator.internal.Leaves;
import org.leafbench.workloads.Keys;

/** A PostgreSQL index in memory, of which only the sizes are kept ({@code nbtinsert.c}). */
final class TwinIndex implements TwinTree {
  private final PageFormat format;
  private final boolean deduplicates;
  private final Entries entries;
  private final Leaves leaves;
  private final PostingLists lists;
  private final FullPage page;
  private final CutChoice choice;
  private final InnerPages inner;

  /** At each leaf's fence, the space of its items and its high key. */
  private final char[] used;

  private int inserted;

  TwinIndex(PageFormat format, boolean before13, Entries entries) {
    this.format = format;
    this.deduplicates = !before13 && entries.hasDuplicates();
    this.entries = entries;
    leaves = new Leaves(entries.size());
    lists = new PostingLists(format, entries, leaves);
    page = new FullPage(format);
    choice = new CutChoice(format, before13, entries, page);
    inner = new InnerPages(format, entries.size(), page, choice);
    used = new char[entries.size() + 1];
  }

  @Override
  public void insert(Keys keys, int from, int to) {
    for (int row = from; row < to; row++) {
      insert(row);
    }
    inserted += to - from;
  }

  private void insert(int row) {
    int place = entries.place(row);
    int leaf = leaves.leafOf(place);
    int space = entries.bytes(place) + PageFormat.LINE_POINTER;
    int needed = used[leaf] + space;
    if (needed > format.usableBytes() && deduplicates && !entries.mustBeUnique(row)) {
      read(leaf);
      needed = lists.deduplicate(page, place) + page.highKeySpace() + space;
    }
    leaves.add(leaf, place);
    int newItem = lists.admit(place);
    if (needed > format.usableBytes()) {
      split(leaf, newItem);
    } else {
      used[leaf] = (char) needed;
    }
  }

  private void read(int leaf) {
    page.start(inner.highKeyBytes(leaves.next(leaf)));
    int place = leaf - 1;
    for (int left = leaves.size(leaf); left > 0; left--) {
      place = leaves.keyAfter(place);
      if (deduplicates && lists.continuesList(place)) {
        page.addRow();
      } else {
        page.add(place, entries.bytes(place));
      }
    }
  }

  private void split(int leaf, int newPlace) {
    read(leaf);
    int cut = choice.ofLeaf(page.itemAt(newPlace), leaves.next(leaf));
    int firstRight = page.place(cut);
    int lastLeft = leaves.keyBefore(firstRight);
    int fence = entries.fence(lastLeft, firstRight);
    int highKey = entries.highKeyBytes(lastLeft, firstRight);
    leaves.split(leaf, page.rowsBefore(cut), fence);
    used[leaf] = (char) (page.space(0, cut) + highKey + PageFormat.LINE_POINTER);
    used[fence] = (char) (page.space(cut, page.items()) + page.highKeySpace());
    inner.add(fence, highKey);
  }

  /** An index gets its first leaf with its first entry. */
  @Override
  public long leaves() {
    return inserted == 0 ? 0 : leaves.count();
  }

  @Override
  public Survey survey() {
    Survey survey = Survey.listing("simulator");
    for (int leaf = 0; survey.leaves() < leaves(); leaf = leaves.next(leaf)) {
      int free = Math.max(0, format.usableBytes() - used[leaf] - PageFormat.LINE_POINTER);
      survey.addNext(leaves.size(leaf), format.fill(free), format.pageBytes());
    }
    survey.holds(inserted, 0L);
    // The first page of the file says where the root is.
    survey.takes((1 + leaves() + inner.count()) * format.pageBytes(), null);
    return survey;
  }
}
