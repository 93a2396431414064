package org.leafbench.policy;

import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/** A family of split rules under one name: what {@code --policy} chooses. */
public interface Policy {
  /** Returns the name, in lower case. */
  String name();

  /**
   * Returns the rule for one cell.
   *
   * @param choice the name with its argument, such as {@code fraction:0.25}
   * @throws BadInputException if the argument is wrong
   */
  SplitRule rule(Choice choice, int capacity, RunLengths batch);
}
