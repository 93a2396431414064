package org.leafbench.workloads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.TypedWorkload;
import org.leafbench.workloads.internal.key.Values;

/**
 * A workload whose keys are a prefix and a counter, so that no run is ever split by a later one.
 * Runs sort by their prefix, and then by age.
 */
abstract class WholeRuns implements TypedWorkload {
  /**
   * Returns the source of the prefixes, which are below 2^32, by the index of a run's first key.
   */
  abstract IntToLongFunction prefixes(RandomGenerator random);

  /** Is shown every key, in key order. */
  private interface Visitor {
    void visit(int index, long prefix);
  }

  @Override
  public final Keys generate(RunLengths batch, int size, long seed) {
    int[] ranks = new int[size];
    int[] next = {0};
    return new Keys(ranks, walk(batch, size, seed, (index, prefix) -> ranks[index] = next[0]++));
  }

  /** In a key of several columns, the prefix is the first, and the last counts within it. */
  @Override
  public final KeyRows rows(KeyDesign design, RunLengths batch, int size, long seed) {
    if (design.size() == 1) {
      return TypedWorkload.super.rows(design, batch, size, seed);
    }
    Numbering numbers = new Numbering(size);
    Keys batches = new Keys(numbers.ranks, walk(batch, size, seed, numbers));
    int last = design.size() - 1;
    Values counters =
        Ordinals.values(design.part(last), row -> numbers.counters[row], numbers.longest);
    KeyRows rows = Ordinals.around(design, last, counters, batches);
    List<Values> columns = new ArrayList<>(rows.columns());
    columns.set(0, Ordinals.values(design.part(0), row -> numbers.groups[row], numbers.group + 1));
    return rows.with(design, columns);
  }

  /** Returns the ends of the batches. */
  private BitSet walk(RunLengths batch, int size, long seed, Visitor visitor) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet ends = Keys.batchEnds(batch, size, random);
    IntToLongFunction prefixes = prefixes(random);
    long[] runs = new long[ends.cardinality()];
    for (int run = 0, from = 0; from < size; from = ends.nextSetBit(from + 1)) {
      runs[run++] = prefixes.applyAsLong(from) << 31 | from;
    }
    Arrays.sort(runs);
    for (long run : runs) {
      int from = (int) (run & Integer.MAX_VALUE);
      int to = ends.nextSetBit(from + 1);
      for (int index = from; index < to; index++) {
        visitor.visit(index, run >>> 31);
      }
    }
    return ends;
  }

  /** Numbers the prefixes, and the keys within each. */
  private static final class Numbering implements Visitor {
    final int[] ranks;
    final int[] groups;
    final int[] counters;
    int group = -1;
    int longest;
    private long lastPrefix = -1;
    private int rank;
    private int counter;

    Numbering(int size) {
      ranks = new int[size];
      groups = new int[size];
      counters = new int[size];
    }

    @Override
    public void visit(int index, long prefix) {
      if (prefix != lastPrefix) {
        lastPrefix = prefix;
        group++;
        counter = 0;
      }
      ranks[index] = rank++;
      groups[index] = group;
      counters[index] = counter++;
      longest = Math.max(longest, counter);
    }
  }
}
