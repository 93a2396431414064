package org.leafbench.workloads;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Keys in insert order, cut into batches. The keys are the numbers from 0 to {@code size() - 1},
 * each once: only their order matters to a B-tree, and every engine can store such ranks.
 */
public final class Keys {
  /** The most keys that one sequence holds. */
  public static final int MAX_SIZE = 2_000_000_000;

  private final int[] ranks;
  private final BitSet batchEnds;

  /** Takes over both arguments. {@code batchEnds} has a bit for the index after each batch. */
  Keys(int[] ranks, BitSet batchEnds) {
    this.ranks = ranks;
    this.batchEnds = batchEnds;
  }

  /** Returns the given ranks in batches of one length; the last batch may be shorter. */
  public static Keys of(int[] ranks, int batch) {
    checkRanks(ranks);
    if (batch == 1) {
      BitSet everyKey = new BitSet(ranks.length + 1);
      everyKey.set(1, ranks.length + 1);
      return new Keys(ranks.clone(), everyKey);
    }
    return new Keys(
        ranks.clone(), batchEnds(RunLengths.fixed(batch), ranks.length, new SplittableRandom(0)));
  }

  /** Returns the same batches with other ranks, of which there must be as many. */
  public Keys withRanks(int[] others) {
    if (others.length != ranks.length) {
      throw new BadInputException(
          "There must be " + ranks.length + " ranks, not " + others.length + ".");
    }
    checkRanks(others);
    return new Keys(others.clone(), batchEnds);
  }

  static void checkRanks(int[] ranks) {
    BitSet seen = new BitSet(ranks.length);
    for (int rank : ranks) {
      if (rank < 0 || rank >= ranks.length || seen.get(rank)) {
        throw new BadInputException(
            "Keys must be the numbers 0 to "
                + (ranks.length - 1)
                + ", each once; found "
                + rank
                + ".");
      }
      seen.set(rank);
    }
  }

  /** Draws batch lengths until they hold {@code size} keys, and cuts the last one short. */
  static BitSet batchEnds(RunLengths batch, int size, RandomGenerator random) {
    BitSet ends = new BitSet(size + 1);
    for (int end = 0; end < size; ) {
      end += Math.min(batch.draw(random), size - end);
      ends.set(end);
    }
    return ends;
  }

  public int size() {
    return ranks.length;
  }

  /** Returns the key that is inserted {@code index}-th, counting from 0. */
  public int get(int index) {
    return ranks[index];
  }

  /** Returns the index after the batch that holds {@code index}. */
  public int batchEnd(int index) {
    return batchEnds.nextSetBit(index + 1);
  }
}
