package org.leafbench.engine.h2;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.simulator.internal.Leaves;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Grows a tree as {@code MVMap.DecisionMaker} does. Inner pages matter to the leaves, because their
 * keys move the same {@link RunningMean}; so does the order in which pages are estimated.
 */
final class H2TwinTree implements TwinTree {
  private static final int BLOCK = 64;

  private final TypedKeys keys;
  private final EntryFormat format;
  private final boolean onFile;
  private final Leaves leaves;
  private final RunningMean mean = new RunningMean();

  /** What H2 has charged each leaf so far, by its fence. Only a store with a file keeps count. */
  private final int[] leafMemory;

  /** Takes what is read ahead of a block of inserts, so that the reads are not compiled away. */
  private final int[] fetched = new int[BLOCK];

  private @Nullable InnerPage root;

  /** The bytes of the keys and values in all pages. */
  private long payload;

  /** The new right half of a page, null for a leaf, and the key that goes up to its parent. */
  private record Split(int rank, @Nullable InnerPage right) {}

  H2TwinTree(TypedKeys keys, EntryFormat format, boolean onFile) {
    this.keys = keys;
    this.format = format;
    this.onFile = onFile;
    leaves = new Leaves(keys.size());
    leafMemory = new int[onFile ? keys.size() + 1 : 1];
    leafMemory[0] = onFile ? H2PageFormat.LEAF_MEMORY : 0;
  }

  /** A commit changes no page's keys or memory, so transactions need no account. */
  @Override
  public void insert(Keys order, int from, int to) {
    for (int first = from; first < to; first += BLOCK) {
      int rows = Math.min(BLOCK, to - first);
      for (int i = 0; i < rows; i++) {
        fetched[i] = leaves.leafOf(order.get(first + i));
      }
      // In a large tree these miss the CPU's cache, and in a loop of their own the misses overlap.
      for (int i = 0; i < rows; i++) {
        fetched[i] = leaves.size(fetched[i]) + memory(fetched[i]);
      }
      for (int i = 0; i < rows; i++) {
        insert(first + i, order.get(first + i));
      }
    }
  }

  private void insert(int row, int rank) {
    int leaf = leaves.leafOf(rank);
    int size = leaves.add(leaf, rank);
    EntryFormat.Size key = format.key(row);
    payload += key.stored() + format.valueBytes(row);
    if (onFile) {
      leafMemory[leaf] +=
          H2PageFormat.leafEntryMemory(mean.afterKey(key.memory()), format.valueMemory());
    }
    if (H2PageFormat.leafSplits(size, memory(leaf))) {
      splitLeaf(leaf, size);
    }
  }

  private int memory(int leaf) {
    return onFile ? leafMemory[leaf] : 0;
  }

  /** Neither half is looked at again until it gets a key, even if it is still too large. */
  private void splitLeaf(int leaf, int size) {
    int at = size / 2;
    int fence = leaves.keyAt(leaf, at);
    leaves.split(leaf, at, fence);
    if (onFile) {
      estimateLeaf(fence);
      estimateLeaf(leaf);
    }
    // The key is copied to a parent. From there it only ever moves up.
    payload += keyOf(fence).stored();
    Split split = root == null ? new Split(fence, null) : addLeaf(root, fence);
    if (split != null) {
      InnerPage right = split.right();
      root =
          new InnerPage(
              split.rank(), root == null || right == null ? List.of() : List.of(root, right));
      estimate(root);
    }
  }

  /** Enters a new leaf below a page, and returns that page's own split if it comes to one. */
  private @Nullable Split addLeaf(InnerPage page, int fence) {
    int index = page.indexOf(fence);
    Split below = page.isAboveLeaves() ? new Split(fence, null) : addLeaf(page.child(index), fence);
    if (below == null) {
      return null;
    }
    page.insert(index, below.rank(), below.right());
    if (onFile) {
      page.memory += H2PageFormat.innerEntryMemory(mean.afterKey(keyOf(below.rank()).memory()));
    }
    if (!H2PageFormat.innerSplits(page.keys(), page.memory)) {
      return null;
    }
    int at = page.keys() / 2;
    int rank = page.rankAt(at);
    InnerPage right = page.split(at);
    estimate(right);
    estimate(page);
    return new Split(rank, right);
  }

  private void estimateLeaf(int leaf) {
    int size = leaves.size(leaf);
    int key = meanAfter(size, index -> leaves.keyAt(leaf, index));
    leafMemory[leaf] =
        H2PageFormat.LEAF_MEMORY + size * H2PageFormat.leafEntryMemory(key, format.valueMemory());
  }

  private void estimate(InnerPage page) {
    if (onFile) {
      int key = meanAfter(page.keys(), page::rankAt);
      page.memory = H2PageFormat.INNER_MEMORY + page.keys() * H2PageFormat.innerEntryMemory(key);
    }
  }

  private int meanAfter(int size, IntUnaryOperator rankAt) {
    return mean.afterPage(size, index -> keyOf(rankAt.applyAsInt(index)).memory());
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
    PageTally tally = new PageTally("simulator");
    tally(root, 0, tally);
    return tally.finish(payload + (long) leaves.count() * H2PageFormat.VALUES_FLAG);
  }

  /** Tallies the subtree that begins at a fence, and returns its entries. A leaf is null. */
  private long tally(@Nullable InnerPage page, int fence, PageTally tally) {
    if (page == null) {
      tally.addLeaf(leaves.size(fence), memory(fence));
      return leaves.size(fence);
    }
    long entries = 0;
    for (int index = 0; index <= page.keys(); index++) {
      InnerPage child = page.isAboveLeaves() ? null : page.child(index);
      long below = tally(child, index == 0 ? fence : page.rankAt(index - 1), tally);
      tally.addChild(below);
      entries += below;
    }
    tally.addPage(page.keys());
    return entries;
  }
}
