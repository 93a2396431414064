package org.leafbench.engine.h2.internal.twin;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.format.EntryFormat;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.simulator.internal.Cutter;
import org.leafbench.simulator.internal.Leaves;
import org.leafbench.simulator.internal.RankGap;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Grows a tree as {@code MVMap.DecisionMaker} does, and shrinks it as {@code CommitDecisionMaker}
 * does. Inner pages matter to the leaves: they decide which neighbour inherits an empty leaf's
 * range, and their keys move the same {@link RunningMean}. So does the order in which pages are
 * estimated.
 */
final class H2TwinTree implements TwinTree {
  private static final int BLOCK = 64;

  private final TypedKeys keys;
  private final EntryFormat format;

  private final Leaves leaves;
  private final int splitMemory;
  private final @Nullable Cutter cutter;
  private final RankGap gap;
  private final PageMemory memory;

  /** Null unless the tree's cost is counted. */
  private final @Nullable StoredPages stored;

  /** Takes what is read ahead of a block of inserts, so that the reads are not compiled away. */
  private final int[] fetched = new int[BLOCK];

  private @Nullable InnerPage root;

  /** The bytes of the keys and values in all pages. */
  private long payload;

  private long freed;

  /** The new right half of a page, null for a leaf, and the key that goes up to its parent. */
  private record Split(int rank, int bytes, @Nullable InnerPage right) {}

  H2TwinTree(
      TypedKeys keys,
      EntryFormat format,
      boolean onFile,
      int splitMemory,
      @Nullable Cutter cutter,
      Metering metering) {
    this.cutter = cutter;
    this.splitMemory = splitMemory;
    this.keys = keys;
    this.format = format;

    leaves = new Leaves(keys.size());
    gap = new RankGap(keys.order(), leaves);
    boolean metered = onFile && metering.isOn();
    memory = new PageMemory(keys, format, leaves, onFile, metered);
    stored =
        metered ? new StoredPages(keys, format, leaves, memory, new H2Metering(metering)) : null;
  }

  /** The commit of an insert changes no page's keys or memory, so it needs no account. */
  @Override
  public void insert(Keys order, int from, int to) {
    if (cutter == null) {
      insertInBlocks(order, from, to);
    } else {
      cutter.expect(order, to);
      IntStream.range(from, to).forEach(row -> insertUnder(cutter, row, order.get(row)));
    }
    if (stored != null) {
      stored.afterTransaction(root, to - from);
    }
  }

  private void insertInBlocks(Keys order, int from, int to) {
    for (int first = from; first < to; first += BLOCK) {
      int rows = Math.min(BLOCK, to - first);
      for (int i = 0; i < rows; i++) {
        fetched[i] = leaves.leafOf(order.get(first + i));
      }
      // In a large tree these miss the CPU's cache, and in a loop of their own the misses overlap.
      for (int i = 0; i < rows; i++) {
        int leaf = fetched[i];
        fetched[i] =
            leaves.size(leaf) + memory.of(leaf) + (stored == null ? 0 : stored.bytes(leaf));
      }
      for (int i = 0; i < rows; i++) {
        insert(first + i, order.get(first + i));
      }
    }
  }

  /**
   * H2 has no bulk load: it sorts the entries and inserts them one by one ({@code
   * MVSecondaryIndex.addBufferedRows}). So each split leaves a half-full leaf behind.
   */
  @Override
  public void build(int rows) {
    firstRanks(rows).forEach(rank -> insert(keys.row(rank), rank));
  }

  @Override
  public void build(int rows, int[] leafEntries) {
    int next = 0;
    int due = 0;
    for (int rank : firstRanks(rows).toArray()) {
      int leaf = leaves.leafOf(rank);
      int size = add(leaf, keys.row(rank), rank);
      if (size > 1 && (due == 0 || PageFormat.leafSplits(size, memory.of(leaf), splitMemory))) {
        splitLeaf(leaf, size - 1);
      }
      due += (due == 0 ? leafEntries[next++] : 0) - 1;
    }
  }

  private IntStream firstRanks(int rows) {
    return IntStream.range(0, keys.size()).filter(rank -> keys.row(rank) < rows);
  }

  private void insertUnder(Cutter rule, int row, int rank) {
    int leaf = gap.moveTo(row);
    Cutter.Cut cut = rule.attempt(row, gap);
    int size = add(leaf, row, rank);
    if (PageFormat.leafSplits(size, memory.of(leaf), splitMemory)) {
      if (cut == null) {
        splitLeaf(leaf, size / 2);
      } else {
        splitLeaf(leaf, cut.left(), gap.fenceOf(cut));
      }
    }
    rule.inserted();
    afterInsert(rank);
  }

  private void insert(int row, int rank) {
    int leaf = leaves.leafOf(rank);
    int size = add(leaf, row, rank);
    if (PageFormat.leafSplits(size, memory.of(leaf), splitMemory)) {
      splitLeaf(leaf, size / 2);
    }
    afterInsert(rank);
  }

  private void afterInsert(int rank) {
    if (stored != null) {
      stored.afterInsert(root, rank);
    }
  }

  /** Returns the leaf's new size. */
  private int add(int leaf, int row, int rank) {
    EntryFormat.Size key = format.key(row);
    int bytes = key.stored() + format.valueBytes(row);
    payload += bytes;
    if (stored != null) {
      stored.beforeInsert(root, leaf, row, rank, bytes);
    }
    memory.charge(leaf, row, rank, key.memory());
    return leaves.add(leaf, rank);
  }

  private void splitLeaf(int leaf, int at) {
    splitLeaf(leaf, at, leaves.keyAt(leaf, at));
  }

  /** Neither half is looked at again until it gets a key, even if it is still too large. */
  private void splitLeaf(int leaf, int at, int fence) {
    leaves.split(leaf, at, fence);
    memory.estimate(fence);
    memory.estimate(leaf);
    if (stored != null) {
      stored.split(leaf, fence);
    }
    // The key is copied to a parent. From there it only ever moves up.
    int bytes = keyOf(fence).stored();
    payload += bytes;
    Split split = addLeaf(root, new Split(fence, bytes, null));
    if (split != null) {
      root = new InnerPage(root, split.rank(), split.right());
      memory.estimate(root);
    }
  }

  /** Enters a new leaf below a page, and returns that page's own split if it comes to one. */
  private @Nullable Split addLeaf(@Nullable InnerPage page, Split leaf) {
    if (page == null) {
      return leaf;
    }
    int index = page.indexOf(leaf.rank());
    Split below = addLeaf(page.child(index), leaf);
    if (below == null) {
      return null;
    }
    page.insert(index, below.rank(), below.bytes(), below.right());
    memory.charge(page, below.rank());
    if (!PageFormat.innerSplits(page.keys(), page.memory, splitMemory)) {
      return null;
    }
    int at = page.keys() / 2;
    int rank = page.rankAt(at);
    InnerPage right = page.split(at);
    memory.estimate(right);
    memory.estimate(page);
    return new Split(rank, keyOf(rank).stored(), right);
  }

  /**
   * A delete only marks its entry. The commit then visits each leaf once, in the order of their
   * first deletes, and takes all its marked entries out together.
   */
  @Override
  public void delete(int from, int to) {
    for (int delete = from; stored != null && delete < to; delete++) {
      stored.mark(root, keys.order().get(keys.operations().row(delete)));
    }
    // A leaf's fence moves when its left neighbour is freed, so it is found again by a rank.
    Map<Integer, Integer> rankByLeaf = new LinkedHashMap<>();
    for (int delete = from; delete < to; delete++) {
      int row = keys.operations().row(delete);
      int rank = keys.order().get(row);
      int leaf = leaves.leafOf(rank);
      leaves.remove(leaf, rank);
      payload -= format.entryBytes(row);
      rankByLeaf.putIfAbsent(leaf, rank);
    }
    for (int rank : rankByLeaf.values()) {
      int leaf = leaves.leafOf(rank);
      if (leaves.size(leaf) == 0 && root != null) {
        root = freeLeaf(root, leaf);
      } else {
        memory.estimate(leaf);
      }
    }
    if (stored != null) {
      stored.afterTransaction(root, to - from);
    }
  }

  /**
   * Takes an empty leaf out from below a page, and returns what now stands in the page's place.
   * That is its other child if it had only two, so leaves come to lie at different depths.
   */
  private @Nullable InnerPage freeLeaf(InnerPage page, int leaf) {
    int index = page.indexOf(leaf);
    InnerPage child = page.child(index);
    if (child != null) {
      page.setChild(index, freeLeaf(child, leaf));
      return page;
    }
    page.memory -= page.memory / (page.keys() + 1);
    int separator = page.remove(index);
    payload -= keyOf(separator).stored();
    // If the leaf on the right inherits the range, it goes by this leaf's fence from now on.
    memory.move(separator, leaf);
    leaves.joinNext(leaves.leafOf(separator - 1));
    if (stored != null) {
      stored.move(separator, leaf);
      if (page.keys() == 0) {
        stored.lift(page.child(0), leaves.leafOf(separator));
      }
    }
    freed++;
    return page.keys() == 0 ? page.child(0) : page;
  }

  @Override
  public void checkpoint() {
    if (stored != null) {
      stored.commit(root);
    }
  }

  @Override
  public Cost cost() {
    return stored == null ? Cost.NONE : stored.cost(root);
  }

  @Override
  public Removals removals() {
    return new Removals(0, freed);
  }

  private EntryFormat.Size keyOf(int rank) {
    return format.key(keys.row(rank));
  }

  @Override
  public long leaves() {
    return leaves.count();
  }

  @Override
  public Survey survey() {
    PageTally tally = new PageTally("simulator", splitMemory);
    tally(root, 0, tally);
    return tally.finish(payload + (long) leaves.count() * PageFormat.VALUES_FLAG);
  }

  /** Tallies the subtree that begins at a fence, and returns its entries. A leaf is null. */
  private long tally(@Nullable InnerPage page, int fence, PageTally tally) {
    if (page == null) {
      tally.addLeaf(leaves.size(fence), memory.of(fence));
      return leaves.size(fence);
    }
    long entries = 0;
    for (int index = 0; index <= page.keys(); index++) {
      long below = tally(page.child(index), index == 0 ? fence : page.rankAt(index - 1), tally);
      tally.addChild(below);
      entries += below;
    }
    tally.addPage(page.keys());
    return entries;
  }
}
