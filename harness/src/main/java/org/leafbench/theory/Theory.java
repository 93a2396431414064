package org.leafbench.theory;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafbench.policy.SplitRule;
import org.leafbench.theory.internal.Solver;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.churn.Churn;

/** The exact behaviour of one split rule under the paper's workload. */
public final class Theory {
  /** The largest capacity that is solved. */
  public static final int MAX_CAPACITY = Solver.MAX_CAPACITY;

  private final Solver solver;

  /**
   * Builds the rule's transition matrix.
   *
   * @throws BadInputException if {@link #obstacle} names one
   */
  public Theory(SplitRule rule, RunLengths batch) {
    this.solver = Solver.fromEmpty(rule, batch, Churn.NONE);
  }

  /** Says why this case cannot be solved, if it cannot. */
  public static Optional<String> obstacle(SplitRule rule, RunLengths batch) {
    return Solver.obstacle(rule, batch);
  }

  /** Returns the expected leaves of a tree with this many keys, to the nearest batch. */
  public LeafShares at(long keys) {
    return at(new long[] {keys}).get(0);
  }

  /** Returns the expected leaves at each of several ascending key counts, in one pass. */
  public List<LeafShares> at(long[] keys) {
    return solver.after(keys).stream().map(LeafShares::new).collect(Collectors.toList());
  }

  /** Returns the leaves as the keys grow without end. */
  public LeafShares limit() {
    return new LeafShares(solver.limit());
  }
}
