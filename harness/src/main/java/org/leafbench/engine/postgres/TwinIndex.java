package org.leafbench.engine.postgres;

import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.simulator.internal.RankSet;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * A PostgreSQL index in memory ({@code nbtinsert.c}). A leaf goes by its <i>fence</i>, the least
 * place that it may hold. Entries are bits in one set, so a split moves nothing.
 */
final class TwinIndex implements TwinTree {
  private final PageFormat format;
  private final boolean deduplicates;
  private final Entries entries;
  private final RankSet stored;
  private final RankSet fences;
  private final LeafLoads loads = new LeafLoads();
  private final PostingLists lists;
  private final FullPage page;
  private final CutChoice choice;
  private final InnerPages inner;
  private int inserted;

  TwinIndex(PageFormat format, ServerRules rules, TypedKeys keys, int rowBytes) {
    this.format = format;
    this.deduplicates = keys.duplicates() > 0 && rules.deduplicates(keys.design());
    entries = new Entries(format, keys, rowBytes);
    stored = new RankSet(entries.size());
    fences = new RankSet(entries.size());
    fences.add(0);
    lists = new PostingLists(format, entries, stored);
    page = new FullPage(format);
    choice = new CutChoice(format, rules.before13(), entries, page);
    inner = new InnerPages(format, entries.size(), page, choice);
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
    int leaf = fences.floor(place);
    int space = entries.bytes(place) + PageFormat.LINE_POINTER;
    boolean fits = loads.add(leaf, space, format.usableBytes());
    if (!fits && deduplicates && !entries.mustBeUnique(row)) {
      read(leaf, loads.entries(leaf));
      loads.set(leaf, loads.entries(leaf), lists.deduplicate(page, place) + page.highKeySpace());
      fits = loads.add(leaf, space, format.usableBytes());
    }
    stored.add(place);
    int newItem = lists.admit(place);
    if (!fits) {
      split(leaf, newItem);
    }
  }

  private int next(int leaf) {
    return fences.ceiling(leaf + 1);
  }

  private void read(int leaf, int rows) {
    page.start(inner.highKeyBytes(next(leaf)));
    int place = leaf - 1;
    for (int row = 0; row < rows; row++) {
      place = stored.ceiling(place + 1);
      if (deduplicates && lists.continuesList(place)) {
        page.addRow();
      } else {
        page.add(place, entries.bytes(place));
      }
    }
  }

  private void split(int leaf, int newPlace) {
    int rows = loads.entries(leaf) + 1;
    read(leaf, rows);
    int cut = choice.ofLeaf(page.itemAt(newPlace), next(leaf));
    int firstRight = page.place(cut);
    int lastLeft = stored.floor(firstRight - 1);
    int fence = entries.fence(lastLeft, firstRight);
    int highKey = entries.highKeyBytes(lastLeft, firstRight);
    int left = page.rowsBefore(cut);
    fences.add(fence);
    loads.set(leaf, left, page.space(0, cut) + highKey + PageFormat.LINE_POINTER);
    loads.set(fence, rows - left, page.space(cut, page.items()) + page.highKeySpace());
    inner.add(fence, highKey);
  }

  /** An index gets its first leaf with its first entry. */
  @Override
  public long leaves() {
    return inserted == 0 ? 0 : loads.leaves();
  }

  @Override
  public Survey survey() {
    Survey survey = Survey.listing("simulator");
    for (int leaf = 0; survey.leaves() < leaves(); leaf = next(leaf)) {
      int free = Math.max(0, format.usableBytes() - loads.used(leaf) - PageFormat.LINE_POINTER);
      survey.addNext(loads.entries(leaf), format.fill(free), format.pageBytes());
    }
    survey.holds(inserted, 0L);
    // The first page of the file says where the root is.
    survey.takes((1 + leaves() + inner.count()) * format.pageBytes(), null);
    return survey;
  }
}
