package org.leafbench.engine.h2;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A twin's page above the leaves. Each of its keys is the rank at which a child begins. */
final class InnerPage {
  private int[] ranks;
  private int keys;

  /** Empty just above the leaves, which are found by rank. */
  private final List<InnerPage> children;

  /** What H2 has charged the page so far. */
  int memory;

  /** Makes a root with one key, over two inner pages or, if there are none, two leaves. */
  InnerPage(int rank, List<InnerPage> children) {
    this(new int[] {rank}, children);
  }

  private InnerPage(int[] ranks, List<InnerPage> children) {
    this.ranks = ranks;
    this.keys = ranks.length;
    this.children = new ArrayList<>(children);
  }

  int keys() {
    return keys;
  }

  int rankAt(int index) {
    return ranks[index];
  }

  boolean isAboveLeaves() {
    return children.isEmpty();
  }

  InnerPage child(int index) {
    return children.get(index);
  }

  /** Returns the index of the child that a rank belongs in, unless it is one of the keys. */
  int indexOf(int rank) {
    return -Arrays.binarySearch(ranks, 0, keys, rank) - 1;
  }

  /** Adds the key of a child that was split off the one at {@code index}; a leaf is null. */
  void insert(int index, int rank, @Nullable InnerPage right) {
    if (keys == ranks.length) {
      ranks = Arrays.copyOf(ranks, Math.min(2 * keys + 1, H2PageFormat.MOST_KEYS + 1));
    }
    System.arraycopy(ranks, index, ranks, index + 1, keys++ - index);
    ranks[index] = rank;
    if (!isAboveLeaves()) {
      children.add(index + 1, requireNonNull(right));
    }
  }

  /** Keeps the keys before {@code at}, and returns a page with those after it. */
  InnerPage split(int at) {
    List<InnerPage> moved = children.subList(isAboveLeaves() ? 0 : at + 1, children.size());
    InnerPage right = new InnerPage(Arrays.copyOfRange(ranks, at + 1, keys), moved);
    moved.clear();
    keys = at;
    return right;
  }
}
