package org.leafbench.workloads.internal.churn;

/**
 * One transaction: the inserts or the deletes with the numbers from {@code from} up to {@code to},
 * a vacuum, or a checkpoint.
 */
public record Step(Kind kind, int from, int to) {
  public enum Kind {
    INSERT,
    DELETE,
    VACUUM,
    CHECKPOINT;

    /** Tells whether it inserts or deletes, as opposed to being the engine's upkeep. */
    public boolean isTransaction() {
      return this == INSERT || this == DELETE;
    }
  }
}
