package org.leafbench.run.internal.plan;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Counts;

/** The flags that turn cost on. */
public final class CostChoices {
  static final CostChoices NONE = new CostChoices(null, null);

  private static final long MOST = 1_000_000_000_000_000L;

  private final List<Metering> meterings;

  public CostChoices(@Nullable String checkpointKeys, @Nullable String caches) {
    long interval =
        checkpointKeys == null ? 0 : Counts.parse("--checkpoint-keys", checkpointKeys, 1, MOST);
    this.meterings =
        caches == null
            ? List.of(new Metering(interval, null))
            : CacheSize.parseList(caches).stream()
                .map(cache -> new Metering(interval, cache))
                .toList();
  }

  boolean isOn() {
    return meterings.get(0).isOn();
  }

  /** Returns a workload with each cache that was asked for. */
  Stream<SizedWorkload> applyTo(SizedWorkload workload) {
    return meterings.stream().map(workload::with);
  }
}
