package org.leafbench.simulator;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.Outcomes;

/**
 * What a batch of one length does at each slot of a leaf of each size. A slot without a key leaves
 * the leaf as it is.
 *
 * <p>An outcome is an int with a byte for each piece, and in the top byte the leaves that it adds.
 * Under even splits at capacity 240, a batch of 60 at the end of a full leaf gives 120 and 180,
 * which is {@code 1 << 24 | 180 << 8 | 120}.
 */
final class OutcomeTable {
  private static final int MOST_ADDED = 2;
  private static final int SIZES = 1 << Byte.SIZE;
  private static final int ADDED_SHIFT = (MOST_ADDED + 1) * Byte.SIZE;

  /** A table repays its making after about this many batches for each entry. */
  private static final long BATCHES_PER_ENTRY = 4;

  /** Under batches shorter than this share of a leaf, splits are rare and cost little. */
  private static final int SHORTEST_SHARE = 16;

  private final int[] outcomes = new int[SIZES * SIZES];

  private OutcomeTable() {}

  /** Returns null if the outcomes do not fit a table, or one would save no time. */
  static @Nullable OutcomeTable of(LocalRule rule, int length, long batches) {
    int largest = rule.largestLeaf();
    if (largest >= SIZES
        || length < largest / SHORTEST_SHARE
        || batches < BATCHES_PER_ENTRY * largest * largest) {
      return null;
    }
    OutcomeTable table = new OutcomeTable();
    try {
      return table.fill(new Outcomes(rule), largest, length) ? table : null;
    } catch (RuntimeException refusal) {
      // A rule may fail at a size that it never makes. If it does make it, sampling fails there.
      return null;
    }
  }

  private boolean fill(Outcomes source, int largest, int length) {
    Packer packer = new Packer();
    for (int size = 1; size <= largest; size++) {
      for (int slot = 0; slot < size; slot++) {
        packer.pieces = 0;
        packer.added = -1;
        source.of(size, slot + 1, length, packer);
        if (packer.added > MOST_ADDED || packer.largest > largest) {
          return false;
        }
        outcomes[size * SIZES + slot] = packer.added << ADDED_SHIFT | packer.pieces;
      }
      Arrays.fill(outcomes, size * SIZES + size, (size + 1) * SIZES, size);
    }
    return true;
  }

  int outcome(int size, int slot) {
    return outcomes[size * SIZES + slot];
  }

  static int added(int outcome) {
    return outcome >>> ADDED_SHIFT;
  }

  static char piece(int outcome, int index) {
    return (char) ((outcome >>> (index * Byte.SIZE)) & (SIZES - 1));
  }

  private static final class Packer implements IntConsumer {
    private int pieces;
    private int added;
    private int largest;

    @Override
    public void accept(int piece) {
      added++;
      pieces |= piece << (added * Byte.SIZE);
      largest = Math.max(largest, piece);
    }
  }
}
