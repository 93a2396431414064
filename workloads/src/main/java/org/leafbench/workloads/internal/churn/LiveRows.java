package org.leafbench.workloads.internal.churn;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.leafbench.workloads.Keys;

/** The rows that a churn has not yet deleted. The same seed and batches give the same deletes. */
public final class LiveRows {
  /** Is told of each delete. */
  public interface Deletes {
    void delete(int row, int insertsBefore);
  }

  private final Churn churn;
  private final SplittableRandom random;
  private final Deletes deletes;

  /** The live rows are those listed here, and all from {@link #unlisted} on. */
  private int[] listed = new int[16];

  private int count;
  private int unlisted;
  private int inserted;

  public LiveRows(Churn churn, long seed, Deletes deletes) {
    this.churn = churn;
    // Workloads draw from the seed itself and from its first split.
    this.random = new SplittableRandom(~seed).split();
    this.deletes = deletes;
  }

  public int size() {
    return count + inserted - unlisted;
  }

  /** Returns a live row. Until a random delete has been, they are in the order of their age. */
  public int get(int index) {
    return index < count ? listed[index] : unlisted + index - count;
  }

  /** Takes in a batch that ends at this row, and makes the deletes that go with it. */
  public void growTo(int end) {
    inserted = end;
    if (churn.isRandom()) {
      deleteAtRandom();
    } else if (churn.window() > 0 && end > churn.preload()) {
      for (; inserted - unlisted > churn.window(); unlisted++) {
        if (random.nextDouble() < churn.ratio()) {
          list(unlisted);
        } else {
          deletes.delete(unlisted, inserted);
        }
      }
    }
  }

  private void deleteAtRandom() {
    while (unlisted < inserted) {
      list(unlisted++);
    }
    for (long live = inserted - churn.randomDeletes(inserted); count > live; ) {
      int chosen = random.nextInt(count);
      deletes.delete(listed[chosen], inserted);
      listed[chosen] = listed[--count];
    }
  }

  private void list(int row) {
    if (count == listed.length) {
      listed = Arrays.copyOf(listed, (int) Math.min(Keys.MAX_SIZE, 2L * count));
    }
    listed[count++] = row;
  }
}
