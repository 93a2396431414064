package org.leafbench.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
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

  /** The draws that are made at a time where there is an {@link OutcomeTable}. */
  private static final int BLOCK = 256;

  /** More leaves than a block can add, and a power of two. */
  private static final int BLOCK_ROOM = 4 * BLOCK;

  /** How many draws before its turn a leaf is brought into the CPU's cache. */
  private static final int AHEAD = 16;

  private final int capacity;
  private final int largestLeaf;
  private final Outcomes outcomes;
  private final RunLengths batch;
  private final long totalKeys;
  private final SplittableRandom random;
  private final TimeAverage average = new TimeAverage();
  private final IntConsumer append = this::append;
  private final @Nullable OutcomeTable table;
  private final long[] fractions = new long[BLOCK];

  /** For each number of leaves, modulo the length, the block's batches up to the last with it. */
  private final int[] batchesUpTo = new int[BLOCK_ROOM];

  private char[] sizes;
  private int leaves;
  private long keys;

  /** Java has no prefetch, and drops a read whose value goes nowhere. */
  @SuppressWarnings("unused")
  private int prefetched;

  /** Starts with an empty tree that will grow to {@code totalKeys} keys. */
  public Sampler(LocalRule rule, RunLengths batch, long totalKeys, long seed) {
    this.capacity = rule.capacity();
    this.largestLeaf = rule.largestLeaf();
    this.outcomes = new Outcomes(rule);
    this.batch = batch;
    this.totalKeys = totalKeys;
    this.random = new SplittableRandom(seed);
    this.sizes = new char[(int) Math.min(MAX_LEAVES, roomFor(capacity, totalKeys))];
    this.table =
        batch.fixedLength().isPresent()
            ? OutcomeTable.of(rule, batch.longest(), totalKeys / batch.longest())
            : null;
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
      if (table != null && hasRoomForBlock(last)) {
        drawBlock();
        insertBlock(table);
      } else {
        insertBatch();
      }
    }
  }

  private void insertBatch() {
    int length = (int) Math.min(batch.draw(random), totalKeys - keys);
    if (leaves == 0) {
      outcomes.of(0, 0, length, append);
    } else {
      insert(length);
    }
    keys += length;
    average.afterBatch(keys, leaves);
  }

  /** A draw is a fraction of 1: times the leaves it gives a leaf, and what is left over a slot. */
  private long draw() {
    return random.nextLong() >>> 1;
  }

  private static int leafAt(long fraction, int leaves) {
    return (int) Math.multiplyHigh(fraction, 2L * leaves);
  }

  /** Is cheaper than {@link #leafAt}, and at most one leaf short of it. */
  private static int nearLeafAt(long fraction, int leaves) {
    return (int) (((fraction >>> 31) * leaves) >>> 32);
  }

  private int slotAt(long fraction, int leaves) {
    return (int) Math.multiplyHigh((fraction * leaves) & Long.MAX_VALUE, 2L * largestLeaf);
  }

  /** Draws a slot of any leaf until it holds a key, which is then uniform among all the keys. */
  private void insert(int length) {
    int leaf;
    int slot;
    do {
      long fraction = draw();
      leaf = leafAt(fraction, leaves);
      slot = slotAt(fraction, leaves);
    } while (slot >= sizes[leaf]);
    int size = sizes[leaf];
    if (size + length <= largestLeaf) {
      sizes[leaf] = (char) (size + length);
    } else {
      sizes[leaf] = sizes[--leaves];
      outcomes.of(size, slot + 1, length, append);
    }
  }

  private boolean hasRoomForBlock(long last) {
    return leaves > 0
        && sizes.length - leaves > BLOCK_ROOM
        && last - keys >= (long) BLOCK * batch.longest();
  }

  private void drawBlock() {
    for (int i = 0; i < BLOCK; i++) {
      fractions[i] = draw();
    }
  }

  /**
   * Does what {@link #insert} does with the same draws. Whether a slot holds a key and whether its
   * leaf splits are tosses of a coin, on which a CPU guesses wrong, so here both are masks.
   */
  private void insertBlock(OutcomeTable known) {
    char[] all = sizes;
    int count = leaves;
    int batches = 0;
    int seen = 0;
    for (int i = 0; i < BLOCK; i++) {
      seen |= all[nearLeafAt(fractions[(i + AHEAD) & (BLOCK - 1)], count)];
      int leaf = leafAt(fractions[i], count);
      int slot = slotAt(fractions[i], count);
      int size = all[leaf];
      int outcome = known.outcome(size, slot);
      int added = OutcomeTable.added(outcome);
      // A leaf that splits gives its place to the last leaf, and its pieces go at the end.
      all[leaf] = all[count - 1];
      all[leaf + ((count - 1 - leaf) & (-added >> 31))] = OutcomeTable.piece(outcome, 0);
      all[count] = OutcomeTable.piece(outcome, 1);
      all[count + 1] = OutcomeTable.piece(outcome, 2);
      count += added;
      batches += (slot - size) >>> 31;
      batchesUpTo[count & (BLOCK_ROOM - 1)] = batches;
    }
    prefetched = seen;
    settleBlock(count);
  }

  /** Brings the keys, the leaves and their average up to the end of a block. */
  private void settleBlock(int leavesAfter) {
    long length = batch.longest();
    int done = 0;
    for (int count = leaves; count <= leavesAfter; count++) {
      int batches = Math.max(0, batchesUpTo[count & (BLOCK_ROOM - 1)] - done);
      batchesUpTo[count & (BLOCK_ROOM - 1)] = 0;
      average.afterBatches(batches, batches * keys + length * (batches * (batches + 1) / 2), count);
      keys += batches * length;
      done += batches;
    }
    leaves = leavesAfter;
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
