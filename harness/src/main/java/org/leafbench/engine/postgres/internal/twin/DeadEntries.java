package org.leafbench.engine.postgres.internal.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leafbench.workloads.internal.RankSet;

/**
 * The entries whose rows have been deleted, and which of them a full leaf gets rid of by <i>simple
 * deletion</i> ({@code _bt_simpledel_pass}). The index does not hear of a delete. It learns of one
 * only when a lookup meets the entry and marks it, as the check of a unique key does.
 */
final class DeadEntries {
  private final Entries entries;
  private final RankSet stored;
  private final boolean onlyMarked;
  private final RankSet dead;
  private final RankSet marked;
  private long count;

  DeadEntries(ServerRules rules, Entries entries, RankSet stored, boolean anyDeletes) {
    this.entries = entries;
    this.stored = stored;
    this.onlyMarked = rules.before14();
    dead = new RankSet(anyDeletes ? entries.size() : 0);
    marked = new RankSet(anyDeletes ? entries.size() : 0);
  }

  long count() {
    return count;
  }

  boolean contains(int place) {
    return count > 0 && dead.contains(place);
  }

  /** Returns the first dead entry from a place on, or {@link RankSet#NONE}. */
  private int from(int place) {
    return dead.ceiling(place);
  }

  void add(int place) {
    if (!stored.contains(place) || dead.contains(place)) {
      throw new IllegalArgumentException("The row to delete is not there.");
    }
    dead.add(place);
    count++;
  }

  void remove(int place) {
    dead.remove(place);
    marked.remove(place);
    count--;
  }

  /**
   * Marks the entries that a unique key left when it was here before ({@code _bt_check_unique}).
   * Returns those that were not marked yet, whose rows the server has to look up.
   */
  int[] markEarlier(int newPlace) {
    IntStream.Builder found = IntStream.builder();
    int place = from(entries.keyStart(newPlace));
    for (; place != RankSet.NONE && entries.sameKey(place, newPlace); place = from(place + 1)) {
      if (!marked.contains(place)) {
        found.add(place);
        marked.add(place);
      }
    }
    return found.build().toArray();
  }

  /**
   * Returns what simple deletion removes between two fences. If any entry is marked, the server
   * visits the blocks of the marked ones and of the new one, and finds all that is dead there.
   */
  int[] simplyDeleted(int leaf, int end, int newPlace) {
    int[] known = between(marked, leaf, end).toArray();
    if (known.length == 0 || onlyMarked) {
      return known;
    }
    Set<Integer> visited = new HashSet<>(Set.of(entries.block(newPlace)));
    Arrays.stream(known).forEach(place -> visited.add(entries.block(place)));
    return between(leaf, end).filter(place -> visited.contains(entries.block(place))).toArray();
  }

  /** Returns the leaves that hold any, in the order of their blocks. */
  List<TreePage> leaves(IntFunction<TreePage> leafOfPlace) {
    List<TreePage> leaves = new ArrayList<>();
    for (int place = from(0); place != RankSet.NONE; ) {
      TreePage leaf = leafOfPlace.apply(place);
      leaves.add(leaf);
      place = leaf.right == null ? RankSet.NONE : from(leaf.right.fence);
    }
    leaves.sort(Comparator.comparingInt(leaf -> leaf.block));
    return leaves;
  }

  /** Returns the dead entries between two fences. */
  IntStream between(int leaf, int end) {
    return between(dead, leaf, end);
  }

  private static IntStream between(RankSet set, int leaf, int end) {
    return IntStream.iterate(
        set.ceiling(leaf),
        place -> place != RankSet.NONE && (end == RankSet.NONE || place < end),
        place -> set.ceiling(place + 1));
  }
}
