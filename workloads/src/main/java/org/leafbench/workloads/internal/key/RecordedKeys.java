package org.leafbench.workloads.internal.key;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;

/** The values behind a trace's ranks. */
public interface RecordedKeys {
  /** Does what {@link TypedWorkload#design} says. */
  KeyDesign design(@Nullable KeyDesign key, @Nullable IndexKind kind);

  /**
   * Returns the values under a design other than ranks, or refuses one that is not of its type. The
   * batches must hold the trace's own ranks.
   */
  KeyRows rows(KeyDesign design, Keys batches);

  /** Does what {@link TypedWorkload#noteOnDesign} says. */
  Optional<String> noteOnDesign(@Nullable IndexKind kind);

  /** Does what {@link TypedWorkload#operations} says. */
  Optional<Operations> operations();
}
