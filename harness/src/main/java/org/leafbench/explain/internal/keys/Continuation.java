package org.leafbench.explain.internal.keys;

import java.util.Arrays;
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

  /**
   * The rows in key order, as a ring through one more <i>node</i>, {@link #end}. An old row's node
   * is its rank, so that the ring lies mostly in the order of memory. A new row's is its number.
   */
  private final int[] next;

  private final int[] previous;
  private final int end;

  /**
   * For the gap above each node, the columns that its two sides share, and if they are in one run.
   */
  private final byte[] shared;

  private final BitSet linked = new BitSet();

  /** The nodes at the ends of each run, by its first row. */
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
    Arrays.fill(lowest, NONE);
    int last = end;
    for (int rank = 0, lastRun = NONE; rank < oldSize; last = rank++) {
      int run = old.run(old.keys().row(rank));
      join(last, rank, old.keys().sharedWithPrevious(rank), run == lastRun);
      highest[run] = rank;
      lowest[run] = lowest[run] == NONE ? rank : lowest[run];
      lastRun = run;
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
    byte[] sharedByRank = new byte[end];
    for (int rank = 0, node = next[end]; node != end; node = next[node], rank++) {
      rowByRank[rank] = node < oldSize ? old.keys().row(node) : node;
      sharedByRank[rank] = shared[node];
    }
    return RankedKeys.of(
        old.keys().rows(),
        row -> row < oldSize ? row : row - oldSize + firstModel,
        rowByRank,
        rank -> sharedByRank[rank - 1]);
  }

  /** Returns the node of a random one of the rows that came before a model's imitator. */
  private int anyNode(int model) {
    int row = random.nextInt(imitator(model));
    return row < oldSize ? old.keys().order().get(row) : row;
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
    int close = Math.max(gap, ascends ? old.sharedBelow(model) : old.sharedAbove(model));
    join(below, imitator(model), ascends ? close : gap, ascends || wasLinked);
    join(imitator(model), above, ascends ? gap : close, !ascends || wasLinked);
  }

  private void land(int model) {
    int toBelow = old.sharedBelow(model);
    int toAbove = old.sharedAbove(model);
    int wanted = Math.min(toBelow, toAbove);
    boolean inRun = old.areLinked(old.below(model), old.above(model));
    int below = anyNode(model);
    for (int tries = 0;
        tries < MOST_TRIES && (shared[below] != wanted || linked.get(below) != inRun);
        tries++) {
      below = anyNode(model);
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
