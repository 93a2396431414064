package org.leafbench.theory.internal;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.Outcomes;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.RightmostRule;
import org.leafbench.workloads.RunLengths;

/**
 * Builds one column of the matrix A: what batches of every length, at every position, do to a leaf.
 *
 * <p>A leaf's state is its size. The rightmost leaf of a {@link RightmostRule} has states of its
 * own, after those.
 *
 * <p>A rule that sees one key at a time cannot know how long the run is. So each position is
 * followed once, along the longest run, and the shorter runs are read off on the way.
 */
final class TransitionColumn implements Outcomes.Splits {
  private final Outcomes outcomes;
  private final boolean keyByKey;
  private final @Nullable RightmostRule edged;
  private final int capacity;
  private final int[] lengths;
  private final int shortest;
  private final int longest;

  /** The chance of each length, and of at least that length, counted from the shortest. */
  private final double[] chance;

  private final double[] atLeast;

  private final double[] change;

  /** The states in which the column may not be zero. They are few among thousands. */
  private final BitSet touched = new BitSet();

  /** The leaf that the run is in, and the keys of the run that had gone in when it was cut. */
  private int current;

  private int since;

  /** Keys of the run that went in before the part that is being followed. */
  private int earlier;

  TransitionColumn(SplitRule rule, RunLengths batch) {
    edged = rule instanceof RightmostRule special ? special : null;
    outcomes = new Outcomes(edged == null ? (LocalRule) rule : edged.inner());
    keyByKey = !(rule instanceof BatchRule);
    capacity = rule.capacity();
    change = new double[(edged == null ? capacity : rightmost(capacity + 1)) + 1];
    lengths = batch.lengths();
    shortest = batch.shortest();
    longest = batch.longest();
    chance = new double[longest - shortest + 1];
    double[] probabilities = batch.probabilities();
    for (int i = 0; i < lengths.length; i++) {
      chance[lengths[i] - shortest] = probabilities[i];
    }
    atLeast = chance.clone();
    for (int i = atLeast.length - 2; i >= 0; i--) {
      atLeast[i] += atLeast[i + 1];
    }
  }

  int emptyTree() {
    return edged == null ? 0 : rightmost(0);
  }

  int sizeOf(int state) {
    return state > capacity ? state - capacity - 1 : state;
  }

  /**
   * Returns the column by state; for the empty tree, the leaves that the first batch makes. The
   * next call overwrites it.
   */
  double[] of(int state) {
    int size = sizeOf(state);
    for (int each = nextTouched(0); each >= 0; each = nextTouched(each + 1)) {
      change[each] = 0;
    }
    touched.clear();
    if (keyByKey && size + longest > capacity) {
      for (int position = Math.min(1, size); position <= size; position++) {
        follow(state, position);
      }
    } else {
      for (int length : lengths) {
        double weight = chance[length - shortest] * Math.max(size, 1);
        outcomes.of(size, size, length, piece -> add(state - size + piece, weight));
      }
    }
    add(state, -size);
    return change;
  }

  /** Returns the next state in which the last column may not be zero, or -1. */
  int nextTouched(int from) {
    return touched.nextSetBit(from);
  }

  private void add(int state, double leaves) {
    if (change[state] == 0) {
      touched.set(state);
    }
    change[state] += leaves;
  }

  private void follow(int state, int position) {
    current = state;
    since = 0;
    earlier = 0;
    int before = position;
    while (current > capacity && sizeOf(current) + longest - since > capacity + 1) {
      before = splitRightmost(before);
    }
    if (current <= capacity) {
      earlier = since;
      outcomes.follow(current, before, longest - earlier, this);
    }
    endRunsBefore(longest + 1);
  }

  /**
   * Takes the run to the rightmost leaf's next split, and returns its place in the leaf it is then
   * in.
   */
  private int splitRightmost(int before) {
    int left = requireNonNull(edged).rightmostCut();
    int right = rightmost(capacity + 2 - left);
    int added = capacity + 2 - sizeOf(current);
    if (before + added <= left) {
      split(since + added, right, left);
      return before + added;
    }
    split(since + added, left, right);
    return before + added - left;
  }

  @Override
  public void split(int keysIn, int leftBehind, int continuing) {
    int at = earlier + keysIn;
    endRunsBefore(at);
    add(leftBehind, at <= shortest ? 1 : atLeast[at - shortest]);
    current = continuing;
    since = at;
  }

  private void endRunsBefore(int end) {
    for (int length = Math.max(since, shortest); length < end; length++) {
      add(current + length - since, chance[length - shortest]);
    }
  }

  private int rightmost(int size) {
    return capacity + 1 + size;
  }
}
