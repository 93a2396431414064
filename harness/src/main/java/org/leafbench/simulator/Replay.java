package org.leafbench.simulator;

import java.util.Arrays;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.internal.Leaves;
import org.leafbench.workloads.Keys;

/** Inserts real keys one by one under a split rule, as a database would. */
public final class Replay implements Simulation {
  private final int capacity;
  private final Keys keys;
  private final Leaves leaves;
  private final Inserter inserter;
  private final TimeAverage average = new TimeAverage();
  private int inserted;

  /** Starts with an empty tree. */
  public Replay(SplitRule rule, Keys keys) {
    this.capacity = rule.capacity();
    this.keys = keys;
    this.leaves = new Leaves(keys.size());
    this.inserter = Inserter.of(rule, keys, leaves);
  }

  /** Returns the tree that holds all the keys. */
  public static Replay of(SplitRule rule, Keys keys) {
    Replay replay = new Replay(rule, keys);
    replay.growTo(keys.size());
    return replay;
  }

  @Override
  public void growTo(long target) {
    int index = inserted;
    long last = Math.min(target, keys.size());
    while (index < last) {
      for (int end = keys.batchEnd(index); index < end; index++) {
        inserter.insert(index);
      }
      average.afterBatch(index, leaves.count());
    }
    inserted = index;
  }

  /** Returns the size of every leaf, in key order. */
  public int[] leafSizes() {
    return leaves.sizes();
  }

  @Override
  public long keys() {
    return inserted;
  }

  @Override
  public long leaves() {
    return leaves.count();
  }

  @Override
  public long[] histogram() {
    int[] sizes = leafSizes();
    long[] histogram = new long[Math.max(capacity, Arrays.stream(sizes).max().orElse(0)) + 1];
    for (int size : sizes) {
      histogram[size]++;
    }
    return histogram;
  }

  @Override
  public double fill() {
    return (double) inserted / leaves.count() / capacity;
  }

  @Override
  public double timeAveragedFill() {
    return average.keysPerLeaf() / capacity;
  }
}
