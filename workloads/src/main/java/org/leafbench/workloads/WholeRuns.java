package org.leafbench.workloads;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;

/**
 * A workload whose keys are a prefix and a counter, so that no run is ever split by a later one.
 * Runs sort by their prefix, and then by age.
 */
abstract class WholeRuns implements Workload {
  /**
   * Returns the source of the prefixes, which are below 2^32, by the index of a run's first key.
   */
  abstract IntToLongFunction prefixes(RandomGenerator random);

  @Override
  public final Keys generate(RunLengths batch, int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet ends = Keys.batchEnds(batch, size, random);
    IntToLongFunction prefixes = prefixes(random);
    long[] runs = new long[ends.cardinality()];
    for (int run = 0, from = 0; from < size; from = ends.nextSetBit(from + 1)) {
      runs[run++] = prefixes.applyAsLong(from) << 31 | from;
    }
    Arrays.sort(runs);
    int[] ranks = new int[size];
    int rank = 0;
    for (long run : runs) {
      int from = (int) (run & Integer.MAX_VALUE);
      int to = ends.nextSetBit(from + 1);
      for (int index = from; index < to; index++) {
        ranks[index] = rank++;
      }
    }
    return new Keys(ranks, ends);
  }
}
