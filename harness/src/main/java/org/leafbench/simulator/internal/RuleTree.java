package org.leafbench.simulator.internal;

import java.util.List;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.LruCache;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.simulator.internal.cost.PageMeter;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.RankSet;
import org.leafbench.workloads.internal.churn.Checkpoints;
import org.leafbench.workloads.internal.churn.Operations;

/** Leaves under a rule by count, which take real keys one by one, and give them up again. */
public final class RuleTree {
  private static final int BLOCK = 256;

  private final int capacity;
  private final int fewestKeys;
  private final Keys keys;
  private final Operations operations;
  private final Leaves leaves;
  private final Inserter inserter;

  private final PageMeter meter;
  private final Checkpoints checkpoints;
  private final TimeAverage average = new TimeAverage();

  /** The keys of the block of deletes that is under way. */
  private final int[] doomed = new int[BLOCK];

  private int inserted;
  private int deleted;
  private long merges;
  private long freed;

  public RuleTree(SplitRule rule, DeleteRule onDelete, Keys keys, Operations operations) {
    this(rule, onDelete, keys, operations, Metering.NONE);
  }

  /** Makes a tree that also counts the leaves that {@link #growTo} writes and reads. */
  public RuleTree(
      SplitRule rule, DeleteRule onDelete, Keys keys, Operations operations, Metering metering) {

    this.meter = new PageMeter(metering, Metering.USUAL_PAGE_BYTES, LruCache::new);
    this.checkpoints = new Checkpoints(metering.checkpointKeys());
    this.capacity = rule.capacity();
    this.fewestKeys = Math.max(1, (int) Math.ceil(onDelete.mergeBelow() * capacity - 1e-9));
    this.keys = keys;
    this.operations = operations;
    this.leaves =
        metering.isOn() ? new NumberedLeaves(keys.size(), meter) : new Leaves(keys.size());
    Inserter plain = Inserter.of(rule, keys, leaves);
    this.inserter =
        checkpoints.exist()
            ? index -> {
              checkpointIfDue(index);
              plain.insert(index);
            }
            : plain;
  }

  /** The first leaf counts as made by the first key, after the first checkpoint. */
  private void checkpointIfDue(int inserts) {
    if (checkpoints.take(keys, inserts, deleted) && inserts > 0) {
      meter.checkpoint();
    }
  }

  /** Inserts whole batches, each followed by its deletes, up to at least {@code target} inserts. */
  public void growTo(long target) {
    int index = inserted;
    int due = operations.insertsBefore(deleted);
    long last = Math.min(target, keys.size());
    while (index < last) {
      for (int end = keys.batchEnd(index); index < end; index++) {
        inserter.insert(index);
      }
      for (; due <= index; due = operations.insertsBefore(++deleted)) {
        checkpointIfDue(index);
        delete(nextDoomed());
      }
      average.afterBatch(index - deleted, leaves.count());
    }
    inserted = index;
  }

  /** Inserts up to {@code end} and deletes nothing, for a caller that has its own transactions. */
  public void insertTo(int end) {
    for (; inserted < end; inserted++) {
      inserter.insert(inserted);
    }
  }

  /** Carries out the deletes up to {@code end}, for such a caller. */
  public void deleteTo(int end) {
    for (; deleted < end; deleted++) {
      delete(nextDoomed());
    }
  }

  /** Random rows miss the CPU's cache, and in a loop of their own the misses overlap. */
  private int nextDoomed() {
    if (deleted % BLOCK == 0) {
      int count = Math.min(BLOCK, operations.deletes() - deleted);
      for (int i = 0; i < count; i++) {
        doomed[i] = keys.get(operations.row(deleted + i));
      }
    }
    return doomed[deleted % BLOCK];
  }

  /**
   * An empty leaf's range goes to the right, as mostly in H2 and PostgreSQL. A merge tries the left
   * sibling first, as in InnoDB.
   */
  private void delete(int key) {
    int leaf = leaves.leafOf(key);
    int size = leaves.remove(leaf, key);
    if (size >= fewestKeys || leaves.count() == 1) {
      return;
    }
    int left = leaves.leafOf(leaf - 1);
    int right = leaves.next(leaf);
    if (size == 0) {
      leaves.joinNext(right == RankSet.NONE ? left : leaf);
      freed++;
    } else if (hasRoom(left, size) || hasRoom(right, size)) {
      leaves.joinNext(hasRoom(left, size) ? left : leaf);
      merges++;
    }
  }

  private boolean hasRoom(int leaf, int more) {
    return leaf != RankSet.NONE && leaves.size(leaf) + more <= capacity;
  }

  public int inserted() {
    return inserted;
  }

  public int deleted() {
    return deleted;
  }

  public Leaves leaves() {
    return leaves;
  }

  public Removals removals() {
    return new Removals(merges, freed);
  }

  /** Returns the leaves that were written and read. A rule by count has no log. */
  public Cost cost() {
    Cost cost = meter.cost();
    return new Cost(cost.pageWrites(), cost.pageReads(), null, List.of());
  }

  /** Returns the mean of the fill after each batch so far. */
  public double timeAveragedFill() {
    return average.keysPerLeaf() / capacity;
  }
}
