package org.leafbench.workloads;

import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.leafbench.workloads.internal.Zipf;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.LiveRows;
import org.leafbench.workloads.internal.key.TypedWorkload;

/**
 * The paper's workload: each batch is an ascending run placed directly after one stored key, chosen
 * uniformly. Its variants run downwards, or prefer the oldest keys.
 *
 * <p>A later batch may land inside any earlier run, so no key's value can be fixed when it is made.
 * The batches are spliced into a linked list instead, and one walk then numbers the keys.
 *
 * @param zipf the k-th oldest key is chosen in proportion to k to the minus this
 * @param churn says which keys are still stored, and so can be chosen
 */
record Batched(boolean descending, double zipf, Churn churn) implements TypedWorkload {
  private static final int END = -1;

  static Batched of(Choice choice) {
    Map<String, String> options = choice.options("direction", "zipf");
    boolean descending =
        Choice.parse(options.getOrDefault("direction", "ascending"))
            .among("direction", new TreeMap<>(Map.of("ascending", false, "descending", true)));
    return new Batched(
        descending, Zipf.exponent("batched:zipf", options.getOrDefault("zipf", "0")), Churn.NONE);
  }

  @Override
  public Keys generate(RunLengths batch, int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet ends = Keys.batchEnds(batch, size, random);
    int[] next = new int[size];
    LiveRows live = new LiveRows(churn, seed, (row, inserts) -> {});
    for (int from = 0; from < size; ) {
      int to = ends.nextSetBit(from + 1);
      for (int key = from; key < to; key++) {
        next[key] = descending ? key - 1 : key + 1;
      }
      int greatest = descending ? from : to - 1;
      if (from == 0) {
        next[greatest] = END;
      } else {
        int chosen = live.get(Zipf.draw(live.size(), zipf, random));
        next[greatest] = next[chosen];
        next[chosen] = descending ? to - 1 : from;
      }
      live.growTo(to);
      from = to;
    }
    return new Keys(numberInPlace(next, descending ? ends.nextSetBit(1) - 1 : 0), ends);
  }

  /** Overwrites each link with its key's place in the list. */
  private static int[] numberInPlace(int[] next, int least) {
    int key = least;
    for (int rank = 0; rank < next.length; rank++) {
      int following = next[key];
      next[key] = rank;
      key = following;
    }
    return next;
  }

  @Override
  public TypedWorkload under(Churn other) {
    return new Batched(descending, zipf, other);
  }

  @Override
  public boolean followsModel() {
    return !descending && zipf == 0;
  }

  @Override
  public boolean isShapedByBatch() {
    return true;
  }
}
