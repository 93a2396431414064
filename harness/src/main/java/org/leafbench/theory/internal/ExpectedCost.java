package org.leafbench.theory.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The leaves that are written and read while a tree grows from empty. Both come from the leaves of
 * each size that stay untouched between two batches. docs/how-it-works/model.md derives them.
 */
public final class ExpectedCost {
  /** Every checkpoint up to twice this is solved, and then this many in each e-fold of the tree. */
  private static final int WRITE_POINTS = 64;

  /** The same for the batches at which the chance of a read is solved, which is approximate. */
  private static final int READ_POINTS = 20;

  private final Schedule schedule;
  private final LeafHits hits;
  private final long batches;
  private final long checkpointKeys;
  private final int cacheLeaves;
  private final NavigableMap<Long, ExpectedLeaves> trees = new TreeMap<>();

  /**
   * Solves a tree of so many inserts.
   *
   * @param checkpointKeys the operations between two checkpoints, at least one batch; 0 for none
   * @param cacheLeaves the size of an LRU cache; 0 for none
   */
  public ExpectedCost(Solver solver, long inserts, long checkpointKeys, int cacheLeaves) {
    this.schedule = solver.schedule();
    this.hits = new LeafHits(schedule);
    this.batches = Math.max(1, Math.round((double) inserts / schedule.batch()));
    this.checkpointKeys = checkpointKeys;
    this.cacheLeaves = cacheLeaves;
    long[] stops =
        Stream.of(
                checkpointKeys == 0 ? LongStream.empty() : checkpoints().map(this::batchOf),
                cacheLeaves == 0 ? LongStream.empty() : readPoints(),
                LongStream.of(batches))
            .flatMapToLong(each -> each)
            .sorted()
            .distinct()
            .toArray();
    List<ExpectedLeaves> solved = solver.afterBatches(stops);
    for (int i = 0; i < stops.length; i++) {
      trees.put(stops[i], solved.get(i));
    }
  }

  /**
   * Returns the leaves that all checkpoints write: those that the tree ends with, and for each
   * checkpoint those that were there and are hit before the next.
   */
  public double writes() {
    long[] numbers = checkpoints().toArray();
    double sum = tree(batches).leaves();
    double before = 0;
    for (int i = 0; i < numbers.length; i++) {
      long skipped = i == 0 ? 0 : numbers[i] - numbers[i - 1] - 1;
      double typical = numbers[i] < 2 * WRITE_POINTS ? 0 : typicalHitAfter(numbers[i]);
      sum += (double) skipped * (before + typical) / 2;
      sum += hitAfter(numbers[i]);
      before = typical;
    }
    return sum;
  }

  /** Returns the leaves that are read, by Che's approximation of an LRU cache. */
  public double reads() {
    double sum = 0;
    long last = 0;
    double before = 0;
    for (long batch : readPoints().toArray()) {
      double miss = missAfter(batch);
      // A batch looks for one leaf, and so does each of its deletes.
      double deletes =
          (double) (batch - last) * schedule.batch()
              - (schedule.keysAfter(batch) - schedule.keysAfter(last));
      sum += ((double) (batch - last) + deletes) * (before + miss) / 2 - (miss - before) / 2;
      last = batch;
      before = miss;
    }
    return sum;
  }

  /**
   * Returns the numbers of the checkpoints that are solved. The one at the end is not among them.
   */
  private LongStream checkpoints() {
    long last = (long) (schedule.operationsAfter(batches) / (double) checkpointKeys);
    while (last > 0 && batchOf(last) >= batches) {
      last--;
    }
    return spread(last, WRITE_POINTS);
  }

  private LongStream readPoints() {
    return spread(batches, READ_POINTS);
  }

  /** Returns numbers from 1 to the last, in steps that grow with them. */
  private static LongStream spread(long last, int points) {
    return LongStream.concat(
        LongStream.iterate(1, at -> at < last, at -> at + Math.max(1, at / points)),
        last > 0 ? LongStream.of(last) : LongStream.empty());
  }

  /** Returns the batch after which a checkpoint comes. */
  private long batchOf(long checkpoint) {
    return (long) Math.ceil(exactBatchOf(checkpoint) * (1 - 1e-15));
  }

  private double exactBatchOf(long checkpoint) {
    return schedule.batchesFor((double) checkpoint * (double) checkpointKeys);
  }

  private double hitAfter(long checkpoint) {
    long from = batchOf(checkpoint);
    return hit(from, Math.min(batches, batchOf(checkpoint + 1)) - from);
  }

  /** Checkpoints wait for the end of a batch, so some are one batch further apart than others. */
  private double typicalHitAfter(long checkpoint) {
    double length = exactBatchOf(checkpoint + 1) - exactBatchOf(checkpoint);
    double longer = length % 1;
    long from = batchOf(checkpoint);
    return (1 - longer) * hit(from, (long) length)
        + (longer == 0 ? 0 : longer * hit(from, (long) length + 1));
  }

  private double hit(long from, long length) {
    double[] leaves = tree(from).bySize();
    double[] chances = hits.chances(from, from + length, leaves.length);
    double sum = 0;
    for (int size = 1; size < leaves.length; size++) {
      sum += leaves[size] * chances[size];
    }
    return sum;
  }

  /**
   * Returns the share of the keys whose leaves are not in the cache after a batch. It holds the
   * leaves that were touched since the batch at which those would just fill it.
   */
  private double missAfter(long batch) {
    double outside = tree(batch).leaves() - cacheLeaves;
    if (outside <= 0) {
      return 0;
    }
    double end = (double) batch;
    double age =
        new BrentSolver(1e-5, 1e-5)
            .solve(200, tried -> untouched(end - tried, end, false) - outside, 0, end);
    return untouched(end - age, end, true) / schedule.keysAfter(batch);
  }

  /** Counts the leaves of batch a that nothing has touched by batch b, or their keys. */
  private double untouched(double a, double b, boolean keys) {
    if (a < 1) {
      return 0;
    }
    double miss = hits.missOfOneKey(a, b);
    long below = requireNonNull(trees.floorKey((long) a));
    long above = requireNonNull(trees.ceilingKey((long) Math.ceil(a)));
    double weight = above == below ? 0 : (a - (double) below) / (double) (above - below);
    double[] earlier = tree(below).bySize();
    double[] later = tree(above).bySize();
    double sum = 0;
    for (int size = earlier.length - 1; size > 0; size--) {
      double leaves = earlier[size] + weight * (later[size] - earlier[size]);
      sum = (sum + (keys ? size * leaves : leaves)) * miss;
    }
    return sum;
  }

  private ExpectedLeaves tree(long batch) {
    return requireNonNull(trees.get(batch));
  }
}
