package org.leafbench.workloads.internal.key;

import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workload;

/** A workload that has values of its own, and not only an order. */
public interface TypedWorkload extends Workload {
  /**
   * Settles the index that the keys go into. The workload chooses what the user has not.
   *
   * @param key the columns that {@code --key} names; its kind is ignored
   */
  KeyDesign design(@Nullable KeyDesign key, @Nullable IndexKind kind);

  /** Returns the rows under a design from {@link #design} other than ranks. */
  KeyRows rows(KeyDesign design, RunLengths batch, int size, long seed);

  /** Tells whether each key lands at a uniformly random place, as in the model's batches of one. */
  default boolean isUniform() {
    return false;
  }

  /** Returns the workload itself, or else one whose values follow its ranks. */
  static TypedWorkload of(Workload workload) {
    return workload instanceof TypedWorkload typed ? typed : new RankedValues(workload);
  }
}
