package org.leafbench.engine.h2.internal.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.format.PageFormat;

/**
 * A twin's page above the leaves. Each of its keys is the rank at which a child begins. A child
 * that is a leaf is null, since leaves are found by rank. After deletes, one page can have children
 * of both kinds.
 */
final class InnerPage {
  static final int UNWRITTEN = -1;

  private int[] ranks;
  private int keys;
  private final List<@Nullable InnerPage> children;

  /** What H2 has charged the page so far. */
  int memory;

  /** What {@link StoredPages} knows of the page. The entries below it are those last written. */
  boolean changed = true;

  int number = UNWRITTEN;
  int entries;

  /** The bytes of the keys, or 0 if they must be added up again. */
  private int keyBytes;

  /** Makes a root with one key. */
  InnerPage(@Nullable InnerPage left, int rank, @Nullable InnerPage right) {
    this(new int[] {rank}, Arrays.<@Nullable InnerPage>asList(left, right));
  }

  private InnerPage(int[] ranks, List<@Nullable InnerPage> children) {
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

  int keyBytes(IntUnaryOperator bytesOfRank) {
    if (keyBytes == 0) {
      for (int index = 0; index < keys; index++) {
        keyBytes += bytesOfRank.applyAsInt(ranks[index]);
      }
    }
    return keyBytes;
  }

  @Nullable InnerPage child(int index) {
    return children.get(index);
  }

  void setChild(int index, @Nullable InnerPage child) {
    children.set(index, child);
  }

  /** Returns the index of the child that a rank belongs in. */
  int indexOf(int rank) {
    return Math.abs(Arrays.binarySearch(ranks, 0, keys, rank) + 1);
  }

  /** Adds the key of a child that was split off the one at {@code index}. */
  void insert(int index, int rank, int bytes, @Nullable InnerPage right) {
    if (keys == ranks.length) {
      ranks = Arrays.copyOf(ranks, Math.min(2 * keys + 1, PageFormat.MOST_KEYS + 1));
    }
    System.arraycopy(ranks, index, ranks, index + 1, keys++ - index);
    ranks[index] = rank;
    keyBytes += keyBytes == 0 ? 0 : bytes;
    children.add(index + 1, right);
  }

  /**
   * Drops a child and the key after it, or the key before it if it is the last child. Returns that
   * key.
   */
  int remove(int index) {
    int at = Math.min(index, keys - 1);
    int rank = ranks[at];
    System.arraycopy(ranks, at + 1, ranks, at, --keys - at);
    children.remove(index);
    keyBytes = 0;
    return rank;
  }

  /** Keeps the keys before {@code at}, and returns a page with those after it. */
  InnerPage split(int at) {
    List<@Nullable InnerPage> moved = children.subList(at + 1, children.size());
    InnerPage right = new InnerPage(Arrays.copyOfRange(ranks, at + 1, keys), moved);
    moved.clear();
    keys = at;
    keyBytes = 0;
    return right;
  }
}
