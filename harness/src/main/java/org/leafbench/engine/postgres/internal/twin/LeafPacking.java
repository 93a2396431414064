package org.leafbench.engine.postgres.internal.twin;

import java.util.stream.IntStream;
import org.leafbench.engine.postgres.internal.format.BulkLoad;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.workloads.internal.RankSet;

/** Shares out the stored entries among the leaves of a new tree, and makes their posting lists. */
final class LeafPacking {
  private final PageFormat format;
  private final Entries entries;
  private final RankSet stored;
  private final PostingLists lists;
  private final boolean deduplicates;

  /** The first entry that no item holds yet. */
  private int next;

  LeafPacking(
      PageFormat format,
      Entries entries,
      RankSet stored,
      PostingLists lists,
      boolean deduplicates) {
    this.format = format;
    this.entries = entries;
    this.stored = stored;
    this.lists = lists;
    this.deduplicates = deduplicates;
    next = stored.ceiling(0);
  }

  /** Returns the entries of each leaf that {@code REINDEX} makes. */
  int[] asRebuilt() {
    IntStream.Builder leaves = IntStream.builder();
    BulkLoad load = new BulkLoad(format, 0);
    int held = 0;
    int lastRows = 0;
    while (next != RankSet.NONE) {
      int keyBytes = entries.bytes(next);
      int rows = takeItem(deduplicates ? format.mostRowsInItem(keyBytes) : 1);
      int bytes = PageFormat.itemBytes(keyBytes, rows);
      if (load.add(bytes, bytes - keyBytes)) {
        leaves.add(held - lastRows);
        held = lastRows;
      }
      held += rows;
      lastRows = rows;
    }
    return leaves.add(held).build().toArray();
  }

  /** Returns the entries of each leaf, as near to those wanted as the pages allow. */
  int[] asNearAs(int[] wanted) {
    IntStream.Builder leaves = IntStream.builder();
    int owed = 0;
    for (int leaf = 0; next != RankSet.NONE; leaf++) {
      owed += leaf < wanted.length ? wanted[leaf] : 0;
      int held = takeLeaf(Math.max(1, owed));
      leaves.add(held);
      owed -= held;
    }
    return leaves.build().toArray();
  }

  /** As on the server, a leaf has posting lists only if its entries would not fit without. */
  private int takeLeaf(int most) {
    int free = format.usableBytes();
    boolean merges =
        deduplicates && (long) most * (entries.bytes(next) + PageFormat.LINE_POINTER) > free;
    int held = 0;
    while (held < most && next != RankSet.NONE) {
      int keyBytes = entries.bytes(next);
      int room = free - highKeySpace() - PageFormat.LINE_POINTER;
      if (room < keyBytes) {
        break;
      }
      int fitting =
          Math.min(
              format.mostRowsInItem(keyBytes), ((room & ~7) - keyBytes) / PageFormat.ROW_POINTER);
      int rows = takeItem(merges ? Math.min(most - held, fitting) : 1);
      free -= PageFormat.itemBytes(keyBytes, rows) + PageFormat.LINE_POINTER;
      held += rows;
    }
    return held;
  }

  /** Returns what the high key would take if the leaf ended with the next entry. */
  private int highKeySpace() {
    int after = stored.ceiling(next + 1);
    return after == RankSet.NONE ? 0 : entries.highKeyBytes(next, after) + PageFormat.LINE_POINTER;
  }

  private int takeItem(int mostRows) {
    int first = next;
    int rows = 1;
    next = stored.ceiling(first + 1);
    for (; rows < mostRows && next != RankSet.NONE && entries.sameKey(first, next); rows++) {
      lists.join(next);
      next = stored.ceiling(next + 1);
    }
    return rows;
  }
}
