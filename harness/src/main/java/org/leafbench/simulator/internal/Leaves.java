package org.leafbench.simulator.internal;

import org.leafbench.workloads.internal.RankSet;

/**
 * The leaf level of a B-tree over ranks. A leaf goes by its fence, the least key that it may hold,
 * and reaches up to the next fence. Keys are bits in one set, so a split moves nothing.
 */
public sealed class Leaves permits NumberedLeaves {
  private final RankSet keys;
  private final RankSet fences;
  private final int[] sizes;
  private final int words;
  private int count = 1;

  /**
   * The leaf that was found last. Once it is found twice running, its range spares a run the
   * search.
   */
  private int recent;

  private int recentSpan;

  /** Starts with one empty leaf, for keys below {@code bound}. */
  public Leaves(int bound) {
    keys = new RankSet(bound);
    fences = new RankSet(bound);
    words = (bound >>> 6) + 1;
    sizes = new int[words + bound + 1];
    fences.add(0);
  }

  /**
   * Returns where a leaf's size is kept. The last fence of each 64 ranks has a place in a dense
   * table at the front, which stays in the CPU's cache: for 2 million ranks it takes 125 kB, and
   * the table for the other fences 8 MB.
   */
  final int slot(int leaf) {
    return fences.isLastInWord(leaf) ? leaf >>> 6 : words + leaf;
  }

  final int slots() {
    return sizes.length;
  }

  public int count() {
    return count;
  }

  /** Returns the leaf that a search for the key ends in. */
  public int leafOf(int key) {
    // The unsigned difference needs one branch, which random keys do not mispredict.
    if (Integer.compareUnsigned(key - recent, recentSpan) >= 0) {
      int leaf = fences.floor(key);
      recentSpan = leaf == recent && leaf != RankSet.NONE ? Math.max(0, next(leaf) - leaf) : 0;
      recent = leaf;
    }
    return recent;
  }

  /** Returns the leaf to the right, or {@link RankSet#NONE}. */
  public int next(int leaf) {
    return fences.ceiling(leaf + 1);
  }

  public int size(int leaf) {
    return sizes[slot(leaf)];
  }

  /** Stores a key in its leaf and returns that leaf's new size. */
  public int add(int leaf, int key) {
    keys.add(key);
    return ++sizes[slot(leaf)];
  }

  /** Takes a key out of its leaf and returns that leaf's new size. */
  public int remove(int leaf, int key) {
    keys.remove(key);
    return --sizes[slot(leaf)];
  }

  /** Counts the leaf's keys that are less than {@code key}. */
  public int countBelow(int leaf, int key) {
    return keys.count(leaf, key);
  }

  /** Returns the leaf's {@code index}-th key, counting from 0. */
  public int keyAt(int leaf, int index) {
    return keys.select(leaf, index);
  }

  /** Adds up the weights of the leaf's keys. */
  public int weigh(int leaf, int[] weightByKey) {
    return keys.weigh(leaf, size(leaf), weightByKey);
  }

  /** Returns the least stored key above {@code key}, or {@link RankSet#NONE}. */
  public int keyAfter(int key) {
    return keys.ceiling(key + 1);
  }

  /** Returns the greatest stored key below {@code key}, or {@link RankSet#NONE}. */
  public int keyBefore(int key) {
    return keys.floor(key - 1);
  }

  /** Starts a new leaf at {@code fence}, below which the old leaf has {@code left} keys. */
  public void split(int leaf, int left, int fence) {
    int size = size(leaf);
    fences.add(fence);
    recentSpan = 0;
    sizes[slot(fence)] = size - left;
    sizes[slot(leaf)] = left;
    count++;
  }

  /** Makes one leaf of this one and the next. */
  public void joinNext(int leaf) {
    int next = next(leaf);
    int size = size(leaf) + size(next);
    fences.remove(next);
    recentSpan = 0;
    sizes[slot(leaf)] = size;
    count--;
  }

  /** Returns the size of every leaf, in key order. */
  public int[] sizes() {
    int[] all = new int[count];
    for (int i = 0, leaf = 0; i < count; i++, leaf = next(leaf)) {
      all[i] = size(leaf);
    }
    return all;
  }
}
