package org.leafbench.engine.mariadb.internal.twin;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.simulator.internal.Removals;

/**
 * One level of the twin's tree, which changes as in {@code btr0cur.cc} and {@code btr0btr.cc}. The
 * records of the level above are the fences of this one's pages.
 */
final class TwinLevel {
  private final IndexRecords index;
  private final PageFormat layout;
  private final Flavor flavor;
  private final boolean isLeaf;
  private final PageChain pages;
  private final PageEvents events;
  private @Nullable TwinLevel parent;
  private long merges;
  private long discards;

  /** Starts a level with one empty page. */
  TwinLevel(IndexRecords index, Flavor flavor, boolean isLeaf, PageEvents events) {
    this.events = events;
    this.index = index;
    this.layout = index.page();
    this.flavor = flavor;
    this.isLeaf = isLeaf;
    this.pages = new PageChain(index.keys().size());
    add(new TwinPage(layout, 0));
  }

  private void add(TwinPage page) {
    pages.add(page);
    events.made(page);
  }

  PageChain pages() {
    return pages;
  }

  Removals removals() {
    return new Removals(merges, discards);
  }

  /** Counts the pages of this level and of all above it. */
  long pagesToRoot() {
    return pages.count() + (parent == null ? 0 : parent.pagesToRoot());
  }

  /** Touches the pages from the root down to a rank's. */
  void seek(int rank) {
    if (parent != null) {
      parent.seek(rank);
    }
    events.touched(pages.pageOf(rank));
  }

  /**
   * Adds a record above all others, as a {@code BulkLoad} does.
   *
   * @param start whether the record starts a page, even if the last has room
   * @param brim whether a leaf takes all that fits, with no reserve
   */
  void load(int rank, int size, boolean start, boolean brim) {
    TwinPage page = pages.pageOf(rank);
    boolean fits =
        brim
            ? size <= page.room(1)
            : layout.loads(page.records() + 1, page.bytes() + size, index.isClustered());
    if (page.records() > 0 && (start || !fits)) {
      if (parent == null) {
        addParent(page);
      }
      page = new TwinPage(layout, rank);
      add(page);
      above().load(rank, index.pointerBytes(rank), false, false);
    }
    page.place(rank, size);
    events.inserted(page, size);
  }

  void insert(int rank, int size) {
    TwinPage page = pages.pageOf(rank);
    if (takes(page, rank, size)) {
      squeeze(page, rank, size);
      return;
    }
    touchNeighbours(page);
    if (parent == null) {
      raiseRoot(page);
    }
    for (boolean again = false; !passRight(page, rank, size); again = true) {
      TwinPage.Sorted records = page.sorted();
      split(
          page,
          records,
          again
              ? Cut.again(records, rank, size, layout)
              : Cut.first(records, rank, page.direction(rank)));
      page = pages.pageOf(rank);
      if (squeeze(page, rank, size)) {
        return;
      }
    }
  }

  /** Inserts a record if it fits at all. */
  private boolean squeeze(TwinPage page, int rank, int size) {
    if (!page.place(rank, size)) {
      page.reorganise();
      events.reorganised(page);
      if (!page.place(rank, size)) {
        return false;
      }
    }
    events.inserted(page, size);
    return true;
  }

  /** Before InnoDB changes the tree's shape, it latches the pages on both sides. */
  private void touchNeighbours(TwinPage page) {
    events.touched(pages.previous(page));
    events.touched(pages.next(page));
  }

  /**
   * {@code btr_cur_optimistic_insert}. A page is not reorganised to gain under 1/32 of itself, and
   * rows in sequence leave 1/16 of it free for updates.
   */
  private boolean takes(TwinPage page, int rank, int size) {
    int room = page.room(1);
    if (room < size || page.records() < 2) {
      return room >= size;
    }
    boolean reserves = isLeaf && index.isClustered();
    boolean cramped = room < layout.bytes() / 32 && page.roomOnHeap(1) < size;
    return !cramped
        && !(reserves && room < size + layout.updateReserve() && page.direction(rank) != 0);
  }

  /** The root's records are copied to a new page, which then splits with no last insert. */
  private void raiseRoot(TwinPage page) {
    page.reorganise();
    page.forgetLastInsert();
    addParent(page);
  }

  private void addParent(TwinPage page) {
    parent = new TwinLevel(index, flavor, false, events);
    // The first pointer of a level stands for rank 0, but keeps the key that it was made with.
    TwinPage.Sorted records = page.sorted();
    parent.insert(0, isLeaf ? index.pointerBytes(records.rank(0)) : records.size(0));
  }

  /** {@code btr_insert_into_right_sibling}: a record above all in its page may start the next. */
  private boolean passRight(TwinPage page, int rank, int size) {
    TwinPage next = pages.next(page);
    if (next == null || page.hasAbove(rank) || !next.place(rank, size)) {
      return false;
    }
    events.inserted(next, size);
    moveFence(next, rank);
    return true;
  }

  private void split(TwinPage page, TwinPage.Sorted records, Cut cut) {
    TwinPage fresh = new TwinPage(layout, cut.downward() ? page.fence() : cut.fence());
    if (cut.downward()) {
      pages.move(page, cut.fence());
      records.copyTo(fresh, 0, cut.left());
      for (int moved = 0; moved < cut.left(); moved++) {
        records.remove(moved, flavor.shrinksHeap());
      }
    } else {
      records.copyTo(fresh, cut.left(), records.count());
      fresh.forgetLastInsert();
      // The upper records join the garbage as one list, with the lowest at its head.
      for (int moved = records.count() - 1; moved >= cut.left(); moved--) {
        records.remove(moved, false);
      }
    }
    add(fresh);
    events.removedFrom(page);
    events.relinked(cut.downward() ? pages.previous(fresh) : pages.next(fresh));
    above().insert(cut.fence(), index.pointerBytes(cut.fence()));
  }

  /** A node pointer is never changed in place, but deleted and inserted. */
  private void moveFence(TwinPage page, int fence) {
    above().delete(page.fence());
    pages.move(page, fence);
    above().insert(fence, index.pointerBytes(fence));
  }

  /** {@code btr_cur_pessimistic_delete}. A leaf keeps its fence when its first record goes. */
  void delete(int rank) {
    TwinPage page = pages.pageOf(rank);
    if (page.records() == 1 && pages.count() > 1) {
      discard(page);
      return;
    }
    boolean firstPointer = !isLeaf && rank == page.fence();
    if (firstPointer && rank > 0) {
      moveFence(page, page.after(rank));
    }
    page.remove(rank, flavor.shrinksHeap());
    events.removedFrom(page);
    if (firstPointer && rank == 0) {
      page.markLowest(page.after(0));
    }
    if (page.records() == 0) {
      // btr_discard_only_page_on_level leaves nothing but an empty root.
      parent = null;
    } else if (!firstPointer || rank == 0 || flavor.mergesAfterFirstPointer()) {
      mergeIfSparse(page);
    }
  }

  /** {@code btr_cur_pessimistic_update}, for a record that keeps its size. */
  void rewrite(int rank) {
    TwinPage page = pages.pageOf(rank);
    squeeze(page, rank, page.remove(rank, flavor.shrinksHeap()));
    mergeIfSparse(page);
  }

  /** {@code btr_discard_page}: its ranks fall to the left neighbour, or else to the right. */
  private void discard(TwinPage page) {
    discards++;
    unlink(page);
    if (page.fence() == 0) {
      TwinPage next = requireNonNull(pages.next(page));
      if (!isLeaf) {
        next.markLowest(next.fence());
      }
      pages.move(next, 0);
    }
    above().delete(page.fence());
  }

  /**
   * {@code btr_compress}: a page whose records take under half of it, which is the default {@code
   * MERGE_THRESHOLD}, joins its left neighbour, or else its right. So a leaf of 16 KiB with rows of
   * 26 bytes tries at 315 rows (8,190 bytes), and then needs a neighbour with at most 298.
   */
  private void mergeIfSparse(TwinPage page) {
    if (parent == null) {
      return;
    }
    if (pages.count() == 1) {
      lift();
    } else if (page.bytes() < layout.bytes() / 2) {
      TwinPage next = pages.next(page);
      touchNeighbours(page);
      if (absorb(pages.previous(page), page)) {
        merges++;
        unlink(page);
        above().delete(page.fence());
      } else if (next != null && absorb(next, page)) {
        merges++;
        int pointer = next.fence();
        unlink(page);
        pages.move(next, page.fence());
        above().delete(pointer);
      }
    }
  }

  /** {@code btr_lift_page_up}: a level's only page replaces its parent. A leaf waits to be last. */
  private void lift() {
    if (isLeaf && above().parent != null) {
      above().lift();
      return;
    }
    events.freed(above().pages.at(0));
    parent = above().parent;
    TwinPage page = pages.at(0);
    page.reorganise();
    page.forgetLastInsert();
  }

  private void unlink(TwinPage page) {
    events.relinked(pages.previous(page));
    events.relinked(pages.next(page));
    pages.remove(page);
    events.freed(page);
  }

  private boolean absorb(@Nullable TwinPage neighbour, TwinPage page) {
    if (neighbour == null || neighbour.room(page.records()) < page.bytes()) {
      return false;
    }
    if (neighbour.roomOnHeap(page.records()) < page.bytes()) {
      neighbour.reorganise();
      events.reorganised(neighbour);
    }
    page.sorted().copyTo(neighbour, 0, page.records());
    events.absorbed(neighbour, page);
    return true;
  }

  private TwinLevel above() {
    return requireNonNull(parent, "a root has no node pointer");
  }
}
