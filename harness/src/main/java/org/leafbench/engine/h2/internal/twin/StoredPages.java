package org.leafbench.engine.h2.internal.twin;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.format.EntryFormat;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.simulator.internal.Leaves;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.simulator.internal.cost.PageMeter;
import org.leafbench.workloads.internal.RankSet;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * What a twin's pages cost in a store with a file. A change copies a leaf and its path to the root.
 * The copies stay in memory until the store commits, and only then are they written and cached. So
 * only a page that has not changed is ever looked for in the cache, and the root never is.
 */
final class StoredPages {
  private final TypedKeys keys;
  private final EntryFormat format;
  private final Leaves leaves;
  private final StoredLeaves stored;
  private final PageMemory memory;
  private final H2Metering metering;
  private final LirsCache cache;
  private final PageMeter meter;

  /** Whether SQL looks for a key's equals around an insert, and finds a deleted row by its key. */
  private final boolean checksInserts;

  private final boolean searchesDeletes;
  private final boolean nullable;

  private int pages = 1;
  private long uncommitted;

  /** A second check that stays in the leaf that just changed would fetch nothing. */
  private boolean checksAgain;

  /** The pages that one commit adds to its chunk. */
  private static final class Chunk {
    int pages;
    long bytes;

    void add(int keys, int contents) {
      bytes += PageFormat.inChunk(pages++, keys, contents);
    }
  }

  StoredPages(
      TypedKeys keys, EntryFormat format, Leaves leaves, PageMemory memory, H2Metering metering) {
    this.keys = keys;
    this.format = format;
    this.leaves = leaves;
    this.memory = memory;
    this.metering = metering;
    cache = new LirsCache(metering.cacheBytes());
    // Reads change H2's estimates, so they are simulated even if nobody asks for them.
    meter =
        new PageMeter(
            new Metering(1, CacheSize.ofBytes(metering.cacheBytes())),
            PageFormat.SPLIT_MEMORY,
            unused -> cache);
    checksInserts = !format.holdsRows() && keys.design().kind() != IndexKind.SECONDARY;
    searchesDeletes = keys.design().kind() == IndexKind.PRIMARY;
    nullable = IntStream.range(0, keys.design().size()).anyMatch(keys.design()::isNullable);
    stored = new StoredLeaves(leaves, keys.size());
  }

  /**
   * Changes the leaf that is about to get an entry of so many bytes. {@code
   * MVSecondaryIndex.checkUnique} looks for the key's equals first, and again after the insert.
   */
  void beforeInsert(@Nullable InnerPage root, int leaf, int row, int rank, int bytes) {
    checksAgain = checksInserts && !(nullable && keys.hasNull(row)) && scan(root, leaf, rank);
    descend(root, leaf, 0, true);
    stored.add(leaf, rank, bytes);
  }

  void afterInsert(@Nullable InnerPage root, int rank) {
    if (checksAgain) {
      scan(root, leaves.leafOf(rank), rank);
    }
  }

  /** Finds the entry that a delete marks, and changes its leaf. */
  void mark(@Nullable InnerPage root, int rank) {
    int leaf = leaves.leafOf(rank);
    if (format.holdsRows()) {
      descend(root, leaf, 0, false);
    } else if (searchesDeletes) {
      scan(root, leaf, rank);
    }
    descend(root, leaf, 0, true);
    stored.remove(leaf, rank);
  }

  /**
   * Follows a cursor over one value, which starts before the value's rows and stops at the next
   * key. Tells whether that took it to any leaf but the rank's own.
   */
  private boolean scan(@Nullable InnerPage root, int own, int rank) {
    int first = rank;
    while (first > 0 && keys.repeats(first)) {
      first--;
    }
    int start = first > own ? own : leaves.leafOf(Math.max(0, first - 1));
    descend(root, start, 0, false);
    int last = start;
    int next = leaves.next(start);
    int stop = next == RankSet.NONE ? next : leaves.keyAfter(rank);
    for (;
        next != RankSet.NONE && (stop == RankSet.NONE || next <= stop);
        next = leaves.next(next)) {
      descend(root, next, next, false);
      last = next;
    }
    return start != last;
  }

  /**
   * Fetches the pages on the way to a leaf.
   *
   * @param from pages that begin below this rank are in a cursor's hands already
   */
  private void descend(@Nullable InnerPage root, int leaf, int from, boolean changing) {
    if (stored.hasChanged(leaf)) {
      return;
    }
    if (!stored.isBelowChanged(leaf)) {
      fetchAbove(root, leaf, from, changing);
    }
    if (root != null) {
      fetch(leaf);
    }
    if (changing) {
      stored.noteChange(leaf);
    }
  }

  private void fetchAbove(@Nullable InnerPage root, int leaf, int from, boolean changing) {
    int fence = 0;
    for (InnerPage page = root; page != null; ) {
      if (changing && !page.changed) {
        change(page, fence);
      }
      int index = page.indexOf(leaf);
      fence = index == 0 ? fence : page.rankAt(index - 1);
      page = page.child(index);
      if (page != null && fence >= from) {
        fetch(page);
      }
    }
  }

  /** Until the next commit, the page's leaves are reached without a search. */
  private void change(InnerPage page, int fence) {
    page.changed = true;
    for (int index = 0; index <= page.keys(); index++) {
      if (page.child(index) == null) {
        stored.noteChangeAbove(index == 0 ? fence : page.rankAt(index - 1));
      }
    }
  }

  private void fetch(int leaf) {
    int number = stored.number(leaf);
    if (!cache.holds(number)) {
      memory.estimate(leaf);
      cache.expect(memory.of(leaf));
    }
    meter.touch(number);
  }

  private void fetch(InnerPage page) {
    if (page.changed) {
      return;
    }
    if (!cache.holds(page.number)) {
      memory.estimate(page);
      cache.expect(page.memory);
    }
    meter.touch(page.number);
  }

  /** Returns the bytes of a leaf's keys and values. */
  int bytes(int leaf) {
    return stored.payload(leaf);
  }

  /** Notes that a changed leaf was split at this fence. */
  void split(int leaf, int fence) {
    stored.split(leaf, fence, pages++);
  }

  /** Lets a leaf go by another fence. */
  void move(int leaf, int fence) {
    stored.move(leaf, fence);
  }

  /** Copies the only child that a page has left into its place. It is null if it is this leaf. */
  void lift(@Nullable InnerPage child, int leaf) {
    if (child != null) {
      fetch(child);
      child.changed = true;
    } else if (!stored.hasChanged(leaf)) {
      fetch(leaf);
      stored.noteChange(leaf);
    }
  }

  void afterTransaction(@Nullable InnerPage root, int operations) {
    uncommitted += operations;
    if (metering.commitIsDue(uncommitted)) {
      commit(root);
    }
  }

  void commit(@Nullable InnerPage root) {
    meter.log(chunk(root, true).bytes);
    meter.checkpoint();
    uncommitted = 0;
  }

  /** Returns the cost so far, as if the store committed now. */
  Cost cost(@Nullable InnerPage root) {
    Cost past = meter.cost();
    Chunk next = chunk(root, false);
    return metering.cost(
        requireNonNull(past.pageWrites()) + next.pages,
        requireNonNull(past.pageReads()),
        requireNonNull(past.logBytes()) + next.bytes);
  }

  /** An empty tree is not written. */
  private Chunk chunk(@Nullable InnerPage root, boolean writing) {
    Chunk chunk = new Chunk();
    if (root != null || leaves.size(0) > 0) {
      add(root, 0, chunk, writing);
    }
    return chunk;
  }

  /**
   * Adds the changed pages of a subtree, each before its children as in {@code
   * writeUnsavedRecursive}, and returns the subtree's entries. A leaf is null.
   */
  private int add(@Nullable InnerPage page, int fence, Chunk chunk, boolean writing) {
    if (page == null) {
      return addLeaf(fence, chunk, writing);
    }
    if (!page.changed) {
      return page.entries;
    }
    if (writing) {
      page.number = page.number == InnerPage.UNWRITTEN ? pages++ : page.number;
      page.changed = false;
      cache.expect(page.memory);
      meter.make(page.number);
      // H2 caches an inner page twice, which makes it hot.
      cache.put(page.number);
    }
    int contents = page.keyBytes(rank -> format.key(keys.row(rank)).stored());
    page.entries = 0;
    for (int index = 0; index <= page.keys(); index++) {
      int below =
          add(page.child(index), index == 0 ? fence : page.rankAt(index - 1), chunk, writing);
      contents += PageFormat.childReference(below);
      page.entries += below;
    }
    chunk.add(page.keys(), contents);
    return page.entries;
  }

  private int addLeaf(int leaf, Chunk chunk, boolean writing) {
    int size = leaves.size(leaf);
    if (stored.hasChanged(leaf)) {
      chunk.add(size, PageFormat.VALUES_FLAG + stored.payload(leaf));
      if (writing) {
        cache.expect(memory.of(leaf));
        meter.make(stored.number(leaf));
      }
    }
    if (writing) {
      stored.noteCommit(leaf);
    }
    return size;
  }
}
