package org.leafbench.workloads;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The paper's workload: each batch is an ascending run placed directly after one stored key, chosen
 * uniformly.
 *
 * <p>A later batch may land inside any earlier run, so no key's value can be fixed when it is made.
 * The batches are spliced into a linked list instead, and one walk then numbers the keys.
 */
final class Batched implements Workload {
  private static final int END = -1;

  @Override
  public Keys generate(RunLengths batch, int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet ends = Keys.batchEnds(batch, size, random);
    int[] next = new int[size];
    for (int from = 0; from < size; ) {
      int to = ends.nextSetBit(from + 1);
      for (int key = from; key < to - 1; key++) {
        next[key] = key + 1;
      }
      if (from == 0) {
        next[to - 1] = END;
      } else {
        int chosen = random.nextInt(from);
        next[to - 1] = next[chosen];
        next[chosen] = from;
      }
      from = to;
    }
    return new Keys(numberInPlace(next), ends);
  }

  /** Overwrites each link with its key's place in the list. */
  private static int[] numberInPlace(int[] next) {
    int key = 0;
    for (int rank = 0; rank < next.length; rank++) {
      int following = next[key];
      next[key] = rank;
      key = following;
    }
    return next;
  }

  @Override
  public boolean followsModel() {
    return true;
  }
}
