package org.leafbench.policy;

import java.util.function.IntConsumer;

/**
 * Works out, on sizes alone, what an ascending batch does to one leaf. It allocates nothing per
 * call, and so serves one thread.
 */
public final class Outcomes {
  private final LocalRule rule;
  private final int capacity;
  private final int largestLeaf;
  private final Cursor cursor = new Cursor();
  private final CheckedPlan planned = new CheckedPlan();

  public Outcomes(LocalRule rule) {
    this.rule = rule;
    this.capacity = rule.capacity();
    this.largestLeaf = rule.largestLeaf();
  }

  /** Hears of the splits along a run. */
  public interface Splits {
    /** The run's {@code keysIn}-th key made two leaves, and the run goes on in the second. */
    void split(int keysIn, int leftBehind, int continuing);
  }

  /**
   * Gives the sizes of the leaves that result: left to right for a {@link BatchRule}, else in any
   * order.
   *
   * @param position how many of the leaf's keys come before the batch
   */
  public void of(int size, int position, int batch, IntConsumer pieces) {
    if (rule instanceof KeyRule) {
      cursor.pieces = pieces;
      pieces.accept(follow(size, position, batch, cursor));
    } else if (size + batch <= largestLeaf) {
      pieces.accept(size + batch);
    } else {
      planned.start(size + batch, pieces);
      ((BatchRule) rule).plan(size, batch, planned);
      planned.finish();
    }
  }

  /** Follows a run under a {@link KeyRule}, and returns the size of the leaf that it ends in. */
  public int follow(int start, int position, int batch, Splits splits) {
    KeyRule keyRule = (KeyRule) rule;
    int size = start;
    cursor.position = position;
    cursor.run = 0;
    while (size + batch - cursor.run > capacity) {
      int untilOverflow = capacity + 1 - size;
      cursor.position += untilOverflow;
      cursor.run += untilOverflow;
      int left = checkedCut(keyRule, cursor);
      int right = capacity + 1 - left;
      // The run goes on in the half that holds its latest key.
      if (cursor.position <= left) {
        size = left;
      } else {
        size = right;
        cursor.position -= left;
      }
      splits.split(cursor.run, capacity + 1 - size, size);
    }
    return size + batch - cursor.run;
  }

  /** Asks a rule for its cut, and fails if that would leave a leaf empty or overfull. */
  public static int checkedCut(KeyRule rule, KeyRule.Overflow overflow) {
    int left = rule.cut(overflow);
    if (left < 1 || left > rule.capacity()) {
      throw new IllegalStateException(
          "The split rule kept "
              + left
              + " keys on the left; it must keep 1 to "
              + rule.capacity());
    }
    return left;
  }

  private static final class Cursor implements KeyRule.Overflow, Splits {
    private IntConsumer pieces = piece -> {};
    private int position;
    private int run;

    @Override
    public void split(int keysIn, int leftBehind, int continuing) {
      pieces.accept(leftBehind);
    }

    @Override
    public int position() {
      return position;
    }

    @Override
    public int run() {
      return run;
    }
  }

  /** Passes a plan's pieces on, and fails unless they fit and hold exactly the keys there are. */
  private final class CheckedPlan implements IntConsumer {
    private IntConsumer pieces = piece -> {};
    private int remaining;

    void start(int total, IntConsumer consumer) {
      remaining = total;
      pieces = consumer;
    }

    @Override
    public void accept(int piece) {
      if (piece < 1 || piece > Math.min(largestLeaf, remaining)) {
        throw new IllegalStateException(
            "The split rule planned a leaf of "
                + piece
                + " keys, where 1 to "
                + Math.min(largestLeaf, remaining)
                + " fit");
      }
      remaining -= piece;
      pieces.accept(piece);
    }

    void finish() {
      if (remaining > 0) {
        throw new IllegalStateException(
            "The split rule planned no leaf for " + remaining + " keys");
      }
    }
  }
}
