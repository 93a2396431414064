package org.leafbench.simulator;

import java.util.Arrays;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;

/** Inserts real keys one by one under a split rule, as a database would. */
public final class Replay implements Simulation {
  private final int capacity;
  private final RuleTree tree;

  /** Starts with an empty tree. */
  public Replay(SplitRule rule, Keys keys) {
    this.capacity = rule.capacity();
    this.tree = new RuleTree(rule, DeleteRule.FREE, keys, Operations.NONE);
  }

  /** Returns the tree that holds all the keys. */
  public static Replay of(SplitRule rule, Keys keys) {
    Replay replay = new Replay(rule, keys);
    replay.growTo(keys.size());
    return replay;
  }

  @Override
  public void growTo(long target) {
    tree.growTo(target);
  }

  /** Returns the size of every leaf, in key order. */
  public int[] leafSizes() {
    return tree.leaves().sizes();
  }

  @Override
  public long keys() {
    return tree.inserted();
  }

  @Override
  public long leaves() {
    return tree.leaves().count();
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
    return (double) keys() / (double) leaves() / capacity;
  }

  @Override
  public double timeAveragedFill() {
    return tree.timeAveragedFill();
  }
}
