package org.leafbench.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.Even;
import org.leafbench.policy.Fraction;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.RightmostRule;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.RunLengths;

/** The exact behaviour of one split rule under the paper's workload. */
public final class Theory {
  /** The largest capacity that is solved. */
  public static final int MAX_CAPACITY = 16_384;

  /** The most cuts that building one matrix may ask a rule for: some tens of seconds. */
  private static final double MAX_CUTS = 1e10;

  /** The largest capacity at which a leaf may turn into leaves of any size. */
  private static final int MAX_DENSE_CAPACITY = 2048;

  private final int capacity;
  private final double batch;
  private final Transitions transitions;

  /**
   * Builds the rule's transition matrix.
   *
   * @throws BadInputException if {@link #obstacle} names one
   */
  public Theory(SplitRule rule, RunLengths batch) {
    obstacle(rule, batch)
        .ifPresent(
            obstacle -> {
              throw new BadInputException(obstacle);
            });
    this.capacity = rule.capacity();
    this.batch = batch.mean();
    this.transitions = new Transitions(rule, batch);
  }

  /** Says why this case cannot be solved, if it cannot. */
  public static Optional<String> obstacle(SplitRule rule, RunLengths batch) {
    if (!(rule instanceof LocalRule || rule instanceof RightmostRule)) {
      return Optional.of(
          "Theory does not cover a rule that looks beyond one leaf. Simulate it with: run --engine"
              + " sim.");
    }
    double capacity = rule.capacity();
    if (capacity > MAX_CAPACITY) {
      return Optional.of("Theory is solved up to capacity 16,384. Use a smaller --capacity.");
    }
    boolean oneCut =
        rule instanceof Even || rule instanceof Fraction || rule instanceof RightmostRule;
    boolean sparse = batch.fixedLength().isPresent() && (oneCut || rule instanceof BatchRule);
    if (!sparse && capacity > MAX_DENSE_CAPACITY) {
      return Optional.of(
          "Where lengths or cuts vary, theory is solved up to capacity 2,048. Use a smaller"
              + " --capacity.");
    }
    // Reading off the shorter runs is many times cheaper than asking the rule.
    double cuts =
        rule instanceof BatchRule
            ? 2 * Arrays.stream(batch.lengths()).asDoubleStream().sum()
            : capacity * batch.longest()
                + capacity * capacity * (batch.longest() - batch.shortest()) / 10;
    return cuts > MAX_CUTS
        ? Optional.of(
            "Theory would weigh more than 1e10 splits here. Use a shorter --batch or a smaller"
                + " --capacity.")
        : Optional.empty();
  }

  /** Returns the expected leaves of a tree with this many keys, to the nearest batch. */
  public LeafShares at(long keys) {
    return at(new long[] {keys}).get(0);
  }

  /** Returns the expected leaves at each of several ascending key counts, in one pass. */
  public List<LeafShares> at(long[] keys) {
    Recurrence recurrence = new Recurrence(transitions, capacity, batch);
    List<LeafShares> shares = new ArrayList<>();
    for (long count : keys) {
      double[] leaves = recurrence.advanceTo(Math.round((double) count / batch));
      shares.add(new LeafShares(capacity, transitions.sizes, leaves));
    }
    return shares;
  }

  /** Returns the leaves as the keys grow without end. */
  public LeafShares limit() {
    return new LeafShares(capacity, transitions.sizes, Limit.leavesPerKey(transitions, batch));
  }
}
