package org.leafbench.workloads.internal.churn;

import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Keys;

/**
 * Cuts a workload into transactions. One takes whole batches until it holds enough keys, and the
 * deletes that have fallen due follow in another. An exact order is never changed for this, and no
 * insert passes a vacuum or a checkpoint, whose places are thus the same for any size of
 * transaction.
 */
public final class Steps {
  /** The deletes of one batch share a transaction, up to this many or the keys of one. */
  private static final int MOST_DELETES = 1000;

  private final Keys batches;
  private final Operations operations;
  private final int commitKeys;
  private final Checkpoints checkpoints;
  private boolean unwritten;
  private int inserted;
  private int deleted;
  private int vacuumed;

  public Steps(Keys batches, Operations operations, int commitKeys) {
    this(batches, operations, commitKeys, 0);
  }

  /** Adds {@link Checkpoints} at this interval, and one after the last step. */
  public Steps(Keys batches, Operations operations, int commitKeys, long checkpointKeys) {
    this.checkpoints = new Checkpoints(checkpointKeys);
    this.batches = batches;
    this.operations = operations;
    this.commitKeys = commitKeys;
  }

  /** Returns the next step, or null if that would insert beyond {@code end}, the end of a batch. */
  public @Nullable Step next(int end) {
    boolean due = checkpoints.take(batches, inserted, deleted);
    Step step = due ? null : nextChange(end);
    if (due || (step == null && unwritten && inserted == batches.size())) {
      unwritten = false;
      return new Step(Step.Kind.CHECKPOINT, inserted, inserted);
    }
    unwritten |= step != null && checkpoints.exist();
    return step;
  }

  private @Nullable Step nextChange(int end) {
    Operations.Vacuum vacuum =
        vacuumed < operations.vacuums().size()
            ? operations.vacuums().get(vacuumed)
            : new Operations.Vacuum(Integer.MAX_VALUE, Integer.MAX_VALUE);
    if (vacuum.inserts() <= inserted && vacuum.deletes() <= deleted) {
      return new Step(Step.Kind.VACUUM, vacuumed, ++vacuumed);
    }
    int from = deleted;
    // Where deletes cut into a batch that a checkpoint waits for, they go on one by one.
    long lastDelete = Math.max(from + 1L, checkpoints.lastDelete(inserted));
    while (deleted < lastDelete
        && operations.insertsBefore(deleted) <= inserted
        && deleted < vacuum.deletes()
        && deleted - from < Math.max(commitKeys, MOST_DELETES)) {
      deleted++;
    }
    if (deleted > from) {
      return new Step(Step.Kind.DELETE, from, deleted);
    }
    if (inserted >= end) {
      return null;
    }
    from = inserted;
    inserted = batches.batchEnd(from + Math.min(commitKeys, end - from) - 1);
    if (operations.isExact()) {
      inserted = Math.min(inserted, operations.insertsBefore(deleted));
    }
    inserted =
        Math.min(inserted, Math.min(vacuum.inserts(), checkpoints.lastInsert(batches, deleted)));
    return new Step(Step.Kind.INSERT, from, inserted);
  }

  public int inserted() {
    return inserted;
  }

  public int deleted() {
    return deleted;
  }
}
