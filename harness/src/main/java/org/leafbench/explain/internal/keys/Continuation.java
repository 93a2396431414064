package org.leafbench.explain.internal.keys;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.internal.key.RankedKeys;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Adds rows that come as an index's latest rows did. It knows no type and no pattern by name.
 *
 * <p>Each new row imitates one old row, its <i>model</i>, and has its widths. If the model followed
 * a neighbour, the new row follows that neighbour's imitator, or else the end of its run. If not,
 * it lands at a random one of the gaps that are like the gap in which the model landed.
 */
public final class Continuation {
  private static final int NONE = Landings.NONE;

  /**
   * Gaps of a kind are about as common as the rows that look for one, so this is seldom reached.
   */
  private static final int MOST_TRIES = 2000;

  private final Landings old;
  private final int oldSize;
  private final int firstModel;
  private final SplittableRandom random;

  /** The rows in key order, as a ring through one more element, {@link #end}. */
  private final int[] next;

  private final int[] previous;
  private final int end;

  /**
   * For the gap above each row, the columns that its two sides share, and if they are in one run.
   */
  private final byte[] shared;

  private final BitSet linked = new BitSet();

  /** By the first row of each run. */
  private final int[] lowest;

  private final int[] highest;

  private Continuation(Landings old, int added, long seed) {
    this.old = old;
    oldSize = old.keys().size();
    firstModel = oldSize - added;
    random = new SplittableRandom(seed);
    end = oldSize + added;
    next = new int[end + 1];
    previous = new int[end + 1];
    shared = new byte[end + 1];
    lowest = new int[oldSize];
    highest = new int[oldSize];
    int last = end;
    for (int rank = 0; rank < oldSize; rank++) {
      int row = old.keys().row(rank);
      join(
          last,
          row,
          rank == 0 ? 0 : old.keys().sharedParts(rank - 1, rank),
          rank > 0 && old.areLinked(last, row));
      highest[old.run(row)] = row;
      int fromTop = old.keys().row(oldSize - 1 - rank);
      lowest[old.run(fromTop)] = fromTop;
      last = row;
    }
    join(last, end, 0, false);
  }

  /**
   * Returns the keys with so many more rows after them. There must be some to imitate.
   *
   * @param recent the most rows that may be imitated, counting back from the newest
   */
  public static TypedKeys of(Landings old, int added, int recent, long seed) {
    if (added == 0) {
      return old.keys();
    }
    int step =
        Math.min(Math.min(added, recent), (int) Math.ceil(Thresholds.IMITATED * old.keys().size()));
    TypedKeys longer = new Continuation(old, step, seed).grow();
    return step == added
        ? longer
        : of(
            old.of(longer),
            added - step,
            (int) Math.min(Integer.MAX_VALUE, (long) recent + step),
            seed + 1);
  }

  private TypedKeys grow() {
    for (int model = firstModel; model < oldSize; model++) {
      if (old.leader(model) == NONE) {
        land(model);
      } else {
        follow(model);
      }
    }
    int[] rowByRank = new int[end];
    for (int rank = 0, row = next[end]; row != end; row = next[row]) {
      rowByRank[rank++] = row;
    }
    return RankedKeys.of(
        old.keys().rows(),
        row -> row < oldSize ? row : row - oldSize + firstModel,
        rowByRank,
        rank -> shared[rowByRank[rank - 1]]);
  }

  private int imitator(int model) {
    return model - firstModel + oldSize;
  }

  private void follow(int model) {
    int leader = old.leader(model);
    boolean ascends = old.ascends(model);
    int beside =
        leader >= firstModel ? imitator(leader) : (ascends ? highest : lowest)[old.run(leader)];
    int below = ascends ? beside : previous[beside];
    int above = next[below];
    int gap = shared[below];
    boolean wasLinked = linked.get(below);
    // A key between two others shares at least what they do.
    int close = Math.max(gap, old.shared(model, leader));
    join(below, imitator(model), ascends ? close : gap, ascends || wasLinked);
    join(imitator(model), above, ascends ? gap : close, !ascends || wasLinked);
  }

  private void land(int model) {
    int toBelow = old.shared(model, old.below(model));
    int toAbove = old.shared(model, old.above(model));
    int wanted = Math.min(toBelow, toAbove);
    boolean inRun = old.areLinked(old.below(model), old.above(model));
    int below = random.nextInt(imitator(model));
    for (int tries = 0;
        tries < MOST_TRIES && (shared[below] != wanted || linked.get(below) != inRun);
        tries++) {
      below = random.nextInt(imitator(model));
    }
    int above = next[below];
    int gap = shared[below];
    join(below, imitator(model), gap == wanted ? toBelow : gap, false);
    join(imitator(model), above, gap == wanted ? toAbove : gap, false);
  }

  private void join(int below, int above, int sharedParts, boolean inOneRun) {
    next[below] = above;
    previous[above] = below;
    shared[below] = (byte) sharedParts;
    if (inOneRun != linked.get(below)) {
      linked.flip(below);
    }
  }
}
