package org.leafbench.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.Outcomes;
import org.leafbench.simulator.internal.TimeAverage;
import org.leafbench.workloads.RunLengths;

/**
 * Grows a tree under the paper's workload while keeping only its leaves' sizes: two bytes a leaf,
 * and constant time and no allocation for a batch.
 */
public final class Sampler implements Simulation {
  /** The most leaves that an array holds. */
  public static final int MAX_LEAVES = Integer.MAX_VALUE - 8;

  private final int capacity;
  private final int largestLeaf;
  private final Outcomes outcomes;
  private final RunLengths batch;
  private final long totalKeys;
  private final SplittableRandom random;
  private final TimeAverage average = new TimeAverage();
  private final IntConsumer append = this::append;
  private char[] sizes;
  private int leaves;
  private long keys;

  /** Starts with an empty tree that will grow to {@code totalKeys} keys. */
  public Sampler(LocalRule rule, RunLengths batch, long totalKeys, long seed) {
    this.capacity = rule.capacity();
    this.largestLeaf = rule.largestLeaf();
    this.outcomes = new Outcomes(rule);
    this.batch = batch;
    this.totalKeys = totalKeys;
    this.random = new SplittableRandom(seed);
    this.sizes = new char[(int) Math.min(MAX_LEAVES, roomFor(capacity, totalKeys))];
  }

  /** Returns the tree that holds all the keys. */
  public static Sampler of(LocalRule rule, RunLengths batch, long keys, long seed) {
    Sampler sampler = new Sampler(rule, batch, keys, seed);
    sampler.growTo(keys);
    return sampler;
  }

  /** Returns the leaves that are set aside at the start: enough if all are half full. */
  public static long roomFor(int capacity, long keys) {
    return keys / ((capacity + 1) / 2) + 1;
  }

  @Override
  public void growTo(long target) {
    long last = Math.min(target, totalKeys);
    while (keys < last) {
      int length = (int) Math.min(batch.draw(random), totalKeys - keys);
      if (leaves == 0) {
        outcomes.of(0, 0, length, append);
      } else {
        insert(length);
      }
      keys += length;
      average.afterBatch(keys, leaves);
    }
  }

  /** Draws a slot of any leaf until it holds a key, which is then uniform among all the keys. */
  private void insert(int length) {
    int leaf;
    int slot;
    do {
      // Read as a fraction of 1: times the leaves it gives a leaf, and what is left over a slot.
      long fraction = random.nextLong() >>> 1;
      leaf = (int) Math.multiplyHigh(fraction, 2L * leaves);
      slot = (int) Math.multiplyHigh((fraction * leaves) & Long.MAX_VALUE, 2L * largestLeaf);
    } while (slot >= sizes[leaf]);
    int size = sizes[leaf];
    if (size + length <= largestLeaf) {
      sizes[leaf] = (char) (size + length);
    } else {
      sizes[leaf] = sizes[--leaves];
      outcomes.of(size, slot + 1, length, append);
    }
  }

  private void append(int size) {
    if (leaves == sizes.length) {
      if (leaves == MAX_LEAVES) {
        throw new IllegalStateException("The tree has more than 2^31 leaves. Use fewer --keys.");
      }
      sizes = Arrays.copyOf(sizes, (int) Math.min(MAX_LEAVES, leaves * 3L / 2 + 1));
    }
    sizes[leaves++] = (char) size;
  }

  @Override
  public long keys() {
    return keys;
  }

  @Override
  public long leaves() {
    return leaves;
  }

  @Override
  public long[] histogram() {
    long[] histogram = new long[capacity + 1];
    for (int leaf = 0; leaf < leaves; leaf++) {
      histogram[sizes[leaf]]++;
    }
    return histogram;
  }

  @Override
  public double fill() {
    return (double) keys / leaves / capacity;
  }

  @Override
  public double timeAveragedFill() {
    return average.keysPerLeaf() / capacity;
  }
}
