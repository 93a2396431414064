package org.leafbench.workloads.internal.key;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workload;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Operations;

/** A workload whose keys have values, and not only an order. */
public interface TypedWorkload extends Workload {
  /**
   * Settles the index that the keys go into. The workload chooses what the user has not.
   *
   * @param key the columns that {@code --key} names; its kind is ignored
   */
  default KeyDesign design(@Nullable KeyDesign key, @Nullable IndexKind kind) {
    return Objects.requireNonNullElse(key, KeyDesign.RANK).as(kind);
  }

  /**
   * Returns the rows under a design from {@link #design} other than ranks. Unless the workload
   * knows better, the last column follows the ranks, and any before it hold one value.
   */
  default KeyRows rows(KeyDesign design, RunLengths batch, int size, long seed) {
    Keys keys = generate(batch, size, seed);
    int last = design.size() - 1;
    return Ordinals.around(design, last, Ordinals.values(design.part(last), keys::get, size), keys);
  }

  /** Says what {@link #design} chooses when no key is named, if the user should check it. */
  default Optional<String> noteOnDesign(@Nullable IndexKind kind) {
    return Optional.empty();
  }

  /** Returns the workload as it is under deletes. Most make the same keys whatever is deleted. */
  default TypedWorkload under(Churn churn) {
    return this;
  }

  /**
   * Returns the deletes and vacuums that the workload brings with it, if it has a column of them.
   */
  default Optional<Operations> operations() {
    return Optional.empty();
  }

  /** Tells whether each key lands at a uniformly random place, as in the model's batches of one. */
  default boolean isUniform() {
    return false;
  }

  /** Returns the workload itself, or else one whose values follow its ranks. */
  static TypedWorkload of(Workload workload) {
    return workload instanceof TypedWorkload typed ? typed : workload::generate;
  }
}
