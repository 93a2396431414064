package org.leafbench.workloads.internal.churn;

import org.leafbench.workloads.Keys;

/**
 * Says when changed pages are written out: before the first operation, and then after every so many
 * inserts and deletes. One that falls inside a batch waits for the batch's end, unless that is a
 * whole interval away or more.
 */
public final class Checkpoints {
  private final long interval;
  private long due;

  /** Takes the operations between two checkpoints, or 0 for none at all. */
  public Checkpoints(long interval) {
    this.interval = interval;
    this.due = interval == 0 ? Long.MAX_VALUE : 0;
  }

  /** Tells whether there are any. */
  public boolean exist() {
    return interval > 0;
  }

  /** Tells whether one falls due after so many inserts and deletes, and if so moves to the next. */
  public boolean take(Keys batches, int inserted, int deleted) {
    long done = (long) inserted + deleted;
    if (done < due || inserted < lastInsert(batches, deleted)) {
      return false;
    }
    due = (done / interval + 1) * interval;
    return true;
  }

  /** Returns the inserts after which the next one comes, if no more deletes come first. */
  int lastInsert(Keys batches, int deleted) {
    long place = Math.max(0, due - deleted);
    if (place == 0 || place >= batches.size()) {
      return (int) Math.min(place, batches.size());
    }
    int end = batches.batchEnd((int) place - 1);
    return end - place < interval ? end : (int) place;
  }

  /** Returns the deletes after which the next one comes, if no more inserts come first. */
  long lastDelete(int inserted) {
    return due - inserted;
  }
}
