package org.leafbench.workloads.internal.churn;

/**
 * One transaction: the inserts or the deletes with the numbers from {@code from} up to {@code to},
 * or a vacuum.
 */
public record Step(Kind kind, int from, int to) {
  public enum Kind {
    INSERT,
    DELETE,
    VACUUM
  }
}
