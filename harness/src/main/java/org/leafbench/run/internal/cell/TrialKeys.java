package org.leafbench.run.internal.cell;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * The keys of a cell's trials, in its engine's order. It keeps the latest trial's, to save sorting
 * them again.
 */
final class TrialKeys {
  private final SizedWorkload workload;
  private final @Nullable EngineTwin twin;
  private @Nullable TypedKeys last;
  private long lastSeed;

  /** Without a twin, the keys must be ranks. */
  TrialKeys(SizedWorkload workload, @Nullable EngineTwin twin) {
    this.workload = workload;
    this.twin = twin;
  }

  TypedKeys of(long seed) {
    if (last == null || seed != lastSeed) {
      // Two trials' keys need not fit the heap at once.
      last = null;
      last =
          twin == null
              ? TypedKeys.ofRanks(workload.generate(seed))
              : twin.sort(workload.rows(seed));
      lastSeed = seed;
    }
    return last;
  }
}
