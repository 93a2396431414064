package org.leafbench.engine.internal;

import java.util.ArrayList;
import java.util.List;
import org.leafbench.policy.BatchRule;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.OutOfRangeException;
import org.leafbench.policy.Outcomes;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/**
 * A split rule that an engine carries out in place of its own, with the {@code --policy} that chose
 * it.
 */
public record ChosenRule(Choice policy, LocalRule rule) {
  /**
   * Refuses a rule that cannot act at the moment of an overflow, which is an engine's only chance
   * to cut. Where that depends on the batch, only the cell is out of range.
   */
  public static ChosenRule atOverflow(
      Choice engine, Choice policy, SplitRule rule, RunLengths batch) {
    String refusal = engine.name() + " cuts only the leaf that a key overflows, but " + policy;
    if (!(rule instanceof LocalRule local)) {
      throw new BadInputException(
          refusal + " looks at a leaf's neighbours or its past. Run it with --engine sim.");
    }
    if (local.largestLeaf() < local.capacity()) {
      throw new OutOfRangeException(refusal + " cuts leaves before they are full.");
    }
    if (local instanceof BatchRule planner && plansSpareCuts(planner, batch)) {
      throw new OutOfRangeException(refusal + " plans to part keys that fit in one leaf.");
    }
    return new ChosenRule(policy, local);
  }

  /** If two pieces side by side fit in one leaf, no overflow need ever come between them. */
  private static boolean plansSpareCuts(BatchRule rule, RunLengths batch) {
    Outcomes outcomes = new Outcomes(rule);
    List<Integer> pieces = new ArrayList<>();
    for (int length : batch.lengths()) {
      for (int size = 0; size <= rule.capacity(); size++) {
        pieces.clear();
        outcomes.of(size, 0, length, pieces::add);
        for (int i = 1; i < pieces.size(); i++) {
          if (pieces.get(i - 1) + pieces.get(i) <= rule.capacity()) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
