package org.leafbench.engine.h2.internal.twin;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.format.EntryFormat;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.simulator.internal.Leaves;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * What H2 has charged a twin's pages in memory. Only a store with a file keeps count. Every
 * estimate moves the {@link RunningMean}, so their order matters.
 */
final class PageMemory {
  private final TypedKeys keys;
  private final EntryFormat format;
  private final Leaves leaves;
  private final boolean onFile;
  private final RunningMean mean = new RunningMean();
  private final RunningMean valueMean = new RunningMean();

  /** By each leaf's fence. */
  private final int[] leafMemory;

  /** Whether pages are read from the file. Each read measures some of their keys again. */
  private final boolean reads;

  private int firstKeyMemory;
  private boolean keysDiffer;

  /** By rank, and 0 if not known. It is kept for reads, from the first key that differs. */
  private int @Nullable [] keyMemories;

  PageMemory(TypedKeys keys, EntryFormat format, Leaves leaves, boolean onFile, boolean reads) {
    this.keys = keys;
    this.format = format;
    this.leaves = leaves;
    this.onFile = onFile;
    this.reads = reads;
    leafMemory = new int[onFile ? keys.size() + 1 : 1];
    leafMemory[0] = onFile ? PageFormat.LEAF_MEMORY : 0;
  }

  int of(int leaf) {
    return onFile ? leafMemory[leaf] : 0;
  }

  /** Charges a leaf for one more row. */
  void charge(int leaf, int row, int rank, int keyMemory) {
    if (onFile) {
      remember(rank, keyMemory);
      int value = format.valueMemory(row);
      leafMemory[leaf] +=
          PageFormat.leafEntryMemory(
              mean.afterKey(keyMemory), format.valuesVary() ? valueMean.afterKey(value) : value);
    }
  }

  private void remember(int rank, int keyMemory) {
    if (firstKeyMemory == 0) {
      firstKeyMemory = keyMemory;
    } else if (!keysDiffer && keyMemory != firstKeyMemory) {
      keysDiffer = true;
      keyMemories = reads ? new int[keys.size()] : null;
    }
    if (keyMemories != null) {
      keyMemories[rank] = keyMemory;
    }
  }

  /** Charges an inner page for one more key. */
  void charge(InnerPage page, int rank) {
    if (onFile) {
      page.memory += PageFormat.innerEntryMemory(mean.afterKey(keyMemory(rank)));
    }
  }

  /** Lets a leaf go by another fence. */
  void move(int leaf, int fence) {
    if (onFile) {
      leafMemory[fence] = leafMemory[leaf];
    }
  }

  /** Estimates a leaf anew, as H2 does when it splits, loses keys or is read from the file. */
  void estimate(int leaf) {
    if (!onFile) {
      return;
    }
    int size = leaves.size(leaf);
    int key =
        mean.afterPage(
            size, index -> keysDiffer ? keyMemory(leaves.keyAt(leaf, index)) : firstKeyMemory);
    int value =
        format.valuesVary()
            ? valueMean.afterPage(
                size, index -> format.valueMemory(keys.row(leaves.keyAt(leaf, index))))
            : format.valueMemory(0);
    leafMemory[leaf] = PageFormat.LEAF_MEMORY + size * PageFormat.leafEntryMemory(key, value);
  }

  void estimate(InnerPage page) {
    if (onFile) {
      int key = mean.afterPage(page.keys(), index -> keyMemory(page.rankAt(index)));
      page.memory = PageFormat.INNER_MEMORY + page.keys() * PageFormat.innerEntryMemory(key);
    }
  }

  private int keyMemory(int rank) {
    int known = keyMemories == null ? 0 : keyMemories[rank];
    return known > 0 ? known : format.key(keys.row(rank)).memory();
  }
}
