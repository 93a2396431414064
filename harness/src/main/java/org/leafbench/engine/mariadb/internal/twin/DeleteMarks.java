package org.leafbench.engine.mariadb.internal.twin;

import java.util.function.IntConsumer;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Follows which rows of one index have a record. A delete only marks its record, and purge removes
 * it later. If a primary key comes back in between, its new row takes the marked record over. An
 * entry of a secondary index is never taken over, because it holds the row's id.
 *
 * <p>Each return of a key has a rank of its own, right after that of the row before.
 */
final class DeleteMarks {
  private final TypedKeys keys;
  private final boolean keysReturn;
  private final boolean[] marked;
  private final int[] firstRanks;
  private int deleted;
  private int purged;
  private int count;

  DeleteMarks(IndexRecords index) {
    keys = index.keys();
    keysReturn = index.isClustered() && keys.duplicates() > 0;
    marked = new boolean[keys.operations().deletes() == 0 ? 0 : keys.size()];
    firstRanks = new int[keysReturn ? keys.size() : 0];
    for (int rank = 0; rank < firstRanks.length; rank++) {
      firstRanks[rank] = keys.repeats(rank) ? firstRanks[rank - 1] : rank;
    }
  }

  /** Returns the rank under which the tree keeps a row, which equal primary keys share. */
  int place(int rank) {
    return keysReturn ? firstRanks[rank] : rank;
  }

  /**
   * Reuses a delete-marked record that has the key of a new row, and tells whether there was one.
   */
  boolean reuse(int rank) {
    boolean found = keysReturn && keys.repeats(rank) && marked[rank - 1];
    if (found) {
      unmark(rank - 1);
    }
    return found;
  }

  /** Marks the records of all deletes before this one. */
  void markUpTo(int end) {
    for (; deleted < end; deleted++) {
      marked[rankOf(deleted)] = true;
      count++;
    }
  }

  /** Hands over the place of each marked record, in the order of the deletes, as purge does. */
  void purge(IntConsumer remove) {
    for (; purged < deleted; purged++) {
      int rank = rankOf(purged);
      if (marked[rank]) {
        unmark(rank);
        remove.accept(place(rank));
      }
    }
  }

  private int rankOf(int delete) {
    return keys.order().get(keys.operations().row(delete));
  }

  private void unmark(int rank) {
    marked[rank] = false;
    count--;
  }

  int count() {
    return count;
  }

  /** Counts the deletes that purge has dealt with. */
  int purged() {
    return purged;
  }
}
