package org.leafbench.simulator.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.Outcomes;
import org.leafbench.workloads.Keys;

/**
 * Carries out a {@link BatchRule} key by key, with the paper's TargetSplit extended to many leaves:
 * each time the run meets a full leaf, one of the planned pieces is cut off.
 *
 * <p>A batch whose keys do not lie together counts as several runs, and the rule is told of each.
 * If another writer changes the leaf under a run, the rest of the run is planned anew.
 */
final class TargetSplit implements Cutter {
  /** The three cases of TargetSplit, by where the new key falls. */
  enum Case {
    AFTER_FIRST_PIECE,
    BEFORE_LAST_PIECE,
    BETWEEN
  }

  private final int capacity;
  private final int largestLeaf;
  private final Outcomes outcomes;
  private final Set<Case> casesUsed = EnumSet.noneOf(Case.class);

  /** The sizes that the leaf under the run is still to be cut into, left to right. */
  private final Deque<Integer> pieces = new ArrayDeque<>();

  private Keys keys = Keys.of(new int[0], 1);
  private int end;
  private int runEnd;
  private boolean ascending;

  /** The keys that the leaf under the run will have had, once the run is over. */
  private int total;

  /** Keys before this index top up a piece that has been cut off already. */
  private int resume;

  /** Whether a key of the planned run has gone in. Until then, each attempt plans afresh. */
  private boolean begun;

  private @Nullable Step attempted;

  /** A cut, the end of the plan that it takes off, and the index at which the plan goes on. */
  private record Step(Case kind, Cut cut, boolean takesFirst, int resume) {}

  TargetSplit(BatchRule rule) {
    this.capacity = rule.capacity();
    this.largestLeaf = rule.largestLeaf();
    this.outcomes = new Outcomes(rule);
  }

  @Override
  public void expect(Keys order, int until) {
    keys = order;
    end = until;
    begun = false;
  }

  @Override
  public @Nullable Cut attempt(int index, Gap gap) {
    int size = gap.size();
    boolean asPlanned = index < resume ? size < capacity : size + runEnd - index == total;
    if (!begun || index >= runEnd || !asPlanned) {
      plan(index, gap);
    }
    attempted = size == capacity ? step(index, gap.head()) : null;
    return attempted == null ? null : attempted.cut();
  }

  @Override
  public void inserted() {
    begun = true;
    if (attempted != null) {
      total -= attempted.takesFirst() ? pieces.removeFirst() : pieces.removeLast();
      resume = attempted.resume();
      casesUsed.add(attempted.kind());
    }
  }

  /**
   * Takes the last of the pieces that no overflow called for, if the key at this index ended its
   * run. Returns 0 if there is none.
   */
  int takeSparePiece(int index) {
    return index == runEnd - 1 && pieces.size() > 1 ? pieces.removeLast() : 0;
  }

  Set<Case> casesUsed() {
    return casesUsed;
  }

  private void plan(int index, Gap gap) {
    int batchEnd = Math.min(end, keys.batchEnd(index));
    runEnd = index + 1;
    ascending = runEnd == batchEnd || keys.get(runEnd) > keys.get(index);
    while (runEnd < batchEnd
        && (keys.get(runEnd) > keys.get(runEnd - 1)) == ascending
        && gap.holds(runEnd)) {
      runEnd++;
    }
    begun = false;
    resume = index;
    total = gap.size() + runEnd - index;
    pieces.clear();
    if (total > largestLeaf && gap.size() <= capacity) {
      outcomes.of(gap.size(), 0, runEnd - index, pieces::addLast);
    }
  }

  private Step step(int index, int head) {
    int tail = capacity - head;
    int first = pieces.getFirst();
    int last = pieces.getLast();
    if (head >= first) {
      // A descending run is still to bring keys that belong on the right, below the new one.
      int separator = head > first || ascending ? Cut.FIRST_KEY : runEnd - 1;
      return new Step(Case.AFTER_FIRST_PIECE, new Cut(first, separator), true, index);
    }
    if (tail >= last) {
      return new Step(
          Case.BEFORE_LAST_PIECE, new Cut(capacity + 1 - last, Cut.FIRST_KEY), false, index);
    }
    // The leaf parts at the new key. The run tops up the side it starts from, then crosses over.
    int crossing = index + (ascending ? first - head : last - tail);
    Cut cut = ascending ? new Cut(head + 1, crossing) : new Cut(head, crossing - 1);
    return new Step(Case.BETWEEN, cut, ascending, crossing);
  }
}
