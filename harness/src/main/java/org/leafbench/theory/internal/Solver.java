package org.leafbench.theory.internal;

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
import org.leafbench.workloads.internal.churn.Churn;

/**
 * The expected leaves of one split rule under the paper's workload, with or without random deletes.
 * A leaf is freed only when it is empty.
 */
public final class Solver {
  /** The largest capacity that is solved. */
  public static final int MAX_CAPACITY = 16_384;

  /** The most cuts that building one matrix may ask a rule for: some tens of seconds. */
  private static final double MAX_CUTS = 1e10;

  /** The largest capacity at which a leaf may turn into leaves of any size. */
  private static final int MAX_DENSE_CAPACITY = 2048;

  /** The error from varying lengths falls as dispersion / keys, and is a fraction of that. */
  private static final double KEYS_PER_DISPERSION = 100;

  private final int capacity;
  private final Schedule schedule;
  private final Transitions transitions;

  private Solver(SplitRule rule, RunLengths batch, Churn churn, double[] leavesBySize) {
    obstacle(rule, batch)
        .or(() -> obstacle(churn))
        .ifPresent(
            obstacle -> {
              throw new BadInputException(obstacle);
            });
    this.capacity = rule.capacity();
    this.schedule = new Schedule(batch, churn, new ExpectedLeaves(capacity, leavesBySize).keys());
    this.transitions = new Transitions(rule, batch, schedule.deletesPerBatch() > 0, leavesBySize);
  }

  /**
   * Starts from an empty tree.
   *
   * @throws BadInputException if the rule or the churn has an obstacle
   */
  public static Solver fromEmpty(SplitRule rule, RunLengths batch, Churn churn) {
    return new Solver(rule, batch, churn, new double[0]);
  }

  /**
   * Starts from a tree that has leaves already, such as one that was just rebuilt. None of them
   * counts as the rightmost.
   *
   * @param leavesBySize the number of leaves at each size from 1 to the capacity; index 0 is unused
   * @throws BadInputException if the rule or the churn has an obstacle
   */
  public static Solver from(double[] leavesBySize, SplitRule rule, RunLengths batch, Churn churn) {
    int largest = rule instanceof LocalRule local ? local.largestLeaf() : rule.capacity();
    for (int size = 0; size < leavesBySize.length; size++) {
      double leaves = leavesBySize[size];
      if (leaves != 0 && !(size >= 1 && size <= largest && leaves > 0 && Double.isFinite(leaves))) {
        throw new IllegalArgumentException(
            "A tree whose leaves hold 1 to "
                + largest
                + " keys cannot have "
                + leaves
                + " of size "
                + size);
      }
    }
    return new Solver(RightmostRule.inTheLimit(rule), batch, churn, leavesBySize);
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

  /** Says why these deletes are outside the model, if they are. */
  public static Optional<String> obstacle(Churn churn) {
    if (churn.isNone() || churn.isRandom()) {
      return Optional.empty();
    }
    return Optional.of(
        churn.isTraced()
            ? "Theory needs deletes that are chosen at random, and a trace brings its own."
            : "Theory needs deletes that are chosen at random, and a window takes the oldest"
                + " keys.");
  }

  /**
   * Returns the leaves after each of several ascending numbers of inserts, to the nearest batch.
   */
  public List<ExpectedLeaves> after(long... inserts) {
    return afterBatches(
        Arrays.stream(inserts)
            .map(count -> Math.round((double) count / schedule.batch()))
            .toArray());
  }

  List<ExpectedLeaves> afterBatches(long... batches) {
    Recurrence recurrence = new Recurrence(transitions, capacity, schedule);
    List<ExpectedLeaves> trees = new ArrayList<>();
    for (long count : batches) {
      trees.add(bySize(recurrence.advanceTo(count)));
    }
    return trees;
  }

  Schedule schedule() {
    return schedule;
  }

  /**
   * Returns the live keys that a tree needs for {@link #after} to hold. Under deletes the mean
   * length stands for all lengths, which fails where one long batch replaces much of the tree.
   */
  public double fewestKeys() {
    return schedule.deletesPerBatch() == 0 ? 0 : KEYS_PER_DISPERSION * schedule.dispersion();
  }

  /** Returns the leaves for each key, as the tree and its age grow without end. */
  public ExpectedLeaves limit() {
    return bySize(Limit.leavesPerKey(transitions, schedule.batch(), schedule.deletesPerBatch()));
  }

  private ExpectedLeaves bySize(double[] leaves) {
    int[] sizes = transitions.sizes;
    double[] bySize = new double[Math.max(capacity, Arrays.stream(sizes).max().orElse(0)) + 1];
    for (int i = 0; i < sizes.length; i++) {
      bySize[sizes[i]] += leaves[i];
    }
    return new ExpectedLeaves(capacity, bySize);
  }
}
