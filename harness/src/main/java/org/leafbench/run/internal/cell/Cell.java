package org.leafbench.run.internal.cell;

import org.leafbench.internal.Fingerprint;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.TypedWorkload;

/** One engine or rule under one workload: one row of the results. */
public record Cell(TreeSource source, SizedWorkload workload) {

  /** Returns the most keys that this kind of cell can have, whatever the heap. */
  long mostKeys() {
    return source.mostKeys(workload);
  }

  /** Estimates the heap that one trial needs, in bytes. */
  long heap() {
    return source.heap(workload)
        + (workload.churn().isNone() ? 0 : workload.keys() * HeapPerKey.DELETE)
        + (workload.metering().isOn() ? workload.keys() * HeapPerKey.PAGE_NUMBER : 0);
  }

  /** Refuses a cache that is too small for the source. */
  public void checkCache() {
    Metering metering = workload.metering();
    if (metering.countsReads()) {
      source.offlineTwin().ifPresent(twin -> twin.checkMetering(metering));
      source
          .byCount()
          .ifPresent(
              rule -> metering.requireCache(1, Metering.USUAL_PAGE_BYTES, "a rule by count"));
    }
  }

  public void addTo(Fingerprint fingerprint) {
    fingerprint.add(workload.name(), workload.batch(), workload.keys());
    source.addTo(fingerprint, workload);
    if (workload.pattern() instanceof Trace trace) {
      fingerprint.addOnce(trace);
    }
    Churn churn = workload.churn();
    if (!churn.isNone()) {
      fingerprint.add(churn, churn.preload(), String.valueOf(churn.vacuumEvery()));
      fingerprint.add(source.byCount().map(ruled -> ruled.onDelete().toString()).orElse(""));
      TypedWorkload.of(workload.pattern()).operations().ifPresent(fingerprint::addOperations);
    }
    if (workload.metering().isOn()) {
      fingerprint.add(workload.metering().describe());
    }
    if (!workload.design().isRank()) {
      fingerprint.add(workload.design(), workload.design().kind());
      if (workload.pattern() instanceof Trace && workload.change().isNone()) {
        fingerprint.addValues(workload.rows(0));
      }
    }
  }

  @Override
  public String toString() {
    return source.label() + ", " + workload;
  }
}
